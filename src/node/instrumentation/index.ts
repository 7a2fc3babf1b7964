export { isAppModule, printGlobal, printRegistration } from './instrument-module';
export { printModuleLoaders, type Resolver } from './module-loaders';
export { getModuleId } from './module-id';
