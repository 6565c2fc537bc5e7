// Steps, masks and the frame as data, and their checks. It needs neither WebAssembly nor a DOM.
export { cropRect, framedSize, isSideways, orientation } from './frame.ts';
export { checkEditSize, LIMITS } from './limits.ts';
export { type Matrix, multiply, stretch, transformRect } from './matrix.ts';
export { labelId, PRESETS, type Preset } from './presets.ts';
export { resolveEdit, settingsOf } from './resolve.ts';
export { SHAPE_DEFAULTS } from './shapes.ts';
export { LOBES, MOST_ANGLE, Straightening } from './straightening.ts';
export type * from './types.ts';
