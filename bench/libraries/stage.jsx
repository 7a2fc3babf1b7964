export * from './recoil.jsx';
export { createStage } from 'recoil-stage/fixtures';
