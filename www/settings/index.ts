// The one home of ranges, defaults and presets. It needs neither WebAssembly nor a DOM.
export { defaultEffect, EFFECTS } from './effects/index.ts';
export { resolveSettings } from './resolve.ts';
export type * from './types.ts';
export { ORIGINAL, RESULT } from './views.ts';
