export * from './changes';
export * from './children';
export * from './class-of';
export * from './copy';
export * from './edit';
export * from './kind';
export * from './print-path';
