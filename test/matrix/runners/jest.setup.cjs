const { registerTypes } = require('recoil-stage/fixtures');

registerTypes(require('./recoil.types.json'));
