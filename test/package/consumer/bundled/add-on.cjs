exports.atom = require('recoil').atom;
