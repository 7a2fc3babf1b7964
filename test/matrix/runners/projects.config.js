import recoilStage from 'recoil-stage/vite';
import { defineConfig } from 'vite';

const createProject = (name) => ({ test: { name, environment: 'jsdom', globals: true } });

export default defineConfig({
  plugins: [recoilStage()],
  test: { projects: [createProject('first'), createProject('second')] },
});
