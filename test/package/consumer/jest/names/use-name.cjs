const { useRecoilValue } = require('recoil');
const { nameQuery } = require('./state.cjs');

const useName = () => useRecoilValue(nameQuery);

module.exports = { useName };
