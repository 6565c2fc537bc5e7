import { resolveSettings } from './resolve.ts';
import type { Preset, Settings } from './types.ts';

const LOOKS: [id: string, label: string, settings: Settings][] = [
  ['soft-skin', 'Soft skin', { effect: 'smooth', lambda: 0.002, alpha: 1, keep: 0.3 }],
  ['denoise', 'Denoise', { effect: 'smooth', lambda: 0.0005, keep: 0.1 }],
  ['clarity', 'Clarity', { effect: 'enhance' }],
  ['dramatic', 'Dramatic', { effect: 'enhance', lambda: 0.03, gain: 3 }],
  ['illustration', 'Illustration', { effect: 'smooth', lambda: 0.02 }],
  ['texture', 'Texture', { effect: 'multiscale' }],
  ['balanced-light', 'Balanced light', { effect: 'tonemap' }],
  ['ink', 'Ink', { effect: 'pen' }],
  ['outline', 'Outline', { effect: 'pen', shading: 0 }],
  ['colour-pencil', 'Colour pencil', { effect: 'pencil' }],
  ['graphite', 'Graphite', { effect: 'pencil', saturation: 0 }],
];

/** Starting points, in the order in which to offer them. */
export const PRESETS: readonly Preset[] = /* @__PURE__ */ LOOKS.map(([id, label, settings]) => ({
  id,
  label,
  settings: resolveSettings(settings),
}));
