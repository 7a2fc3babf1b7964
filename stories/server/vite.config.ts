import recoilStage from 'recoil-stage/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  root: `${import.meta.dirname}/..`,
  plugins: [recoilStage({ devtools: true })],
});
