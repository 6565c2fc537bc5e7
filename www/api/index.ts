// The entry "semisparse". Importing it loads nothing and changes nothing.

export type { ExportFormat, ExportMetadata } from '../codec/formats.ts';
export { type ErrorCode, SemisparseError } from '../core/error.ts';
export type { Picture, Samples } from '../core/picture.ts';
export type { Edit, Frame, Shape, Step } from '../edit/index.ts';
export { setAssetPath } from '../runtime/assets.ts';
export type { WasmSource } from '../runtime/wasm-source.ts';
export type { Effect, Settings } from '../settings/index.ts';
export { type ApplyOptions, apply } from './apply.ts';
export { type DecodeOptions, decode } from './decode.ts';
export { type EncodeOptions, encode } from './encode.ts';
export { init } from './init.ts';
export { presets } from './presets.ts';
export { type SmoothOptions, smooth } from './smooth.ts';
