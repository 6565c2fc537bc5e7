// The one home of ranges, defaults and presets. It needs neither WebAssembly nor a DOM.
export { defaultEffect, EFFECTS, viewsOf } from './effects/index.ts';
export { resolveSettings } from './resolve.ts';
export type * from './types.ts';
export { DETAIL, ORIGINAL } from './views.ts';
