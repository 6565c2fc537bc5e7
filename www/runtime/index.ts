// How the package finds and starts its own parts, wherever a host has put them.
export { heifDecoderUrl, webpEncoderUrl } from './assets.ts';
export { compileModule, forgetModule, type WasmSource } from './compile.ts';
export { canSpawnWorkers, spawnWorker } from './spawn.ts';
