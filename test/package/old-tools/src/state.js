const { atom, selector } = require('recoil');

exports.countState = atom({ key: 'count', default: 2 });
exports.doubleState = selector({
  key: 'double',
  get: async ({ get }) => get(exports.countState) * 2,
});
