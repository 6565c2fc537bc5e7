/** Ends the message about any file of the package that did not load. */
export const ASSET_ADVICE =
  "If the package's files are not deployed with its scripts, copy " +
  'node_modules/semisparse/dist/package to your server and pass its address to setAssetPath().';
