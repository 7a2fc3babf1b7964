// Vitest leaves node_modules to Node, so the tests import `recoil` while the add-ons require it.
export default { test: { environment: 'jsdom', globals: true, testTimeout: 30_000 } };
