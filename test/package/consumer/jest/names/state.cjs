const { selector } = require('recoil');
const api = require('./api.cjs');

exports.nameQuery = selector({ key: 'name', get: () => api.fetchName() });
