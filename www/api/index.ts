// The entry "semisparse". Importing it loads nothing and changes nothing.

export type { ExportFormat } from '../codec/formats.ts';
export type { WasmSource } from '../runtime/index.ts';
export type { Effect, Settings } from '../settings/index.ts';
export { type ApplyOptions, apply } from './apply.ts';
export { type DecodeOptions, decode } from './decode.ts';
export { type EncodeOptions, encode } from './encode.ts';
export { type ErrorCode, SemisparseError } from './error.ts';
export { init } from './init.ts';
export type { Picture, Samples } from './picture.ts';
export { type SmoothOptions, smooth } from './smooth.ts';
