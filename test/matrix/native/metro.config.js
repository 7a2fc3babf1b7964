module.exports = {
  // As in every React Native before 0.79.
  resolver: { unstable_enablePackageExports: false, useWatchman: false },
  transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
};
