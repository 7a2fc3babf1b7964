jest.mock('recoil');
const { useRecoilValue } = require('recoil');

it('replaces the hooks', () => {
  useRecoilValue.mockReturnValue(7);
  expect(useRecoilValue()).toBe(7);
});
