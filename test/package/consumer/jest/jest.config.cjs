// No transform: the package must load as the CommonJS that it ships.
module.exports = { testEnvironment: 'jsdom', testMatch: ['**/*.test.cjs'], transform: {} };
