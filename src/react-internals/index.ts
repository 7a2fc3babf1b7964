// Every use of React's private fields outside the engine. Each function degrades to "not found" if
// a field is missing, and test/react-internals runs on every supported version of React.

export * from './act-state';
export * from './fiber';
export * from './component-tree';
