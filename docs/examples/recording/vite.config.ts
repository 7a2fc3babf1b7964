import recoilStage from 'recoil-stage/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [recoilStage({ devtools: true })] });
