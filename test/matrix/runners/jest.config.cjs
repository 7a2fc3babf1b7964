module.exports = {
  testEnvironment: 'jsdom',
  testPathIgnorePatterns: ['/node_modules/', 'vitest'],
  transform: {
    '\\.[jt]sx?$': [
      'ts-jest',
      { tsconfig: { allowJs: true, jsx: 'react', esModuleInterop: true } },
    ],
  },
  // #region recoil
  moduleNameMapper: { '^recoil$': 'recoil-stage' },
  // #endregion
  setupFilesAfterEnv: ['./jest.setup.cjs'],
};
