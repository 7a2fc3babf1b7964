/** The webpack loader for fixture files. */
export { toPlainJson as default } from '../fixtures/serialization';
