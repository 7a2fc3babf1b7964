/** The `Symbol.for` key under which the setup file exposes `importDeclarations` to test files. */
export const IMPORT_DECLARATIONS_KEY = 'recoil-stage.import-declarations';
