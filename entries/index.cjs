// The build writes the first file. Without a build, its name is the error message.
require('../dist/if-missing--reinstall-from-the-tarball-or-without-ignore-scripts.cjs');

const library = require('../dist/index.cjs');

// Written out, because tools detect a default export by these statements.
Object.defineProperty(exports, '__esModule', { value: true });
Object.assign(exports, library);
exports.default = library.default;
