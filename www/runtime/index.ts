// How the package finds and starts its own parts, wherever a host has put them.
export { ASSET_ADVICE } from './advice.ts';
export { findAsset, setAssetPath } from './assets.ts';
export { compileModule } from './compile.ts';
export { Instance } from './instance.ts';
