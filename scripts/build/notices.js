import license from 'rollup-plugin-license';

const permissive = '(MIT OR ISC OR BSD-2-Clause OR BSD-3-Clause OR 0BSD OR Apache-2.0)';

/** Writes the licences of the libraries in a bundle, and rejects one that may not be bundled. */
export function writeLicenceNotices(bundle) {
  return license({
    thirdParty: {
      allow: { test: permissive, failOnUnlicensed: true, failOnViolation: true },
      output: `dist/notices/${bundle}.txt`,
    },
  });
}
