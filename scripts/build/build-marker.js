const MARKER_NAME = 'if-missing--reinstall-from-the-tarball-or-without-ignore-scripts';

/** Emits the empty modules that the files in `entries` import to detect a missing build. */
export function writeBuildMarker() {
  return {
    name: 'build-marker',
    generateBundle() {
      for (const extension of ['js', 'cjs']) {
        this.emitFile({ type: 'asset', fileName: `${MARKER_NAME}.${extension}`, source: '' });
      }
    },
  };
}
