// Steps, masks and the frame as data, and their checks. It needs neither WebAssembly nor a DOM.
export { cropRect, framedSize, isSideways, orientation, transformRect } from './frame.ts';
export { checkEditSize, LIMITS } from './limits.ts';
export { PRESETS, type Preset } from './presets.ts';
export { resolveEdit, settingsOf } from './resolve.ts';
export { SHAPE_DEFAULTS } from './shapes.ts';
export type * from './types.ts';
