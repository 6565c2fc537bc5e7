import { resolveSettings } from './resolve.ts';
import type { Preset, Settings } from './types.ts';

const LOOKS: [id: string, label: string, settings: Settings][] = [
  [
    'soft-skin',
    'Soft skin',
    { effect: 'smooth', lambda: 0.003, alpha: 0.01, keep: 0.35, domain: 'log' },
  ],
  ['denoise', 'Denoise', { effect: 'smooth', lambda: 0.002, alpha: 0.01, keep: 0.25 }],
  ['clarity', 'Clarity', { effect: 'enhance' }],
  ['dramatic', 'Dramatic', { effect: 'enhance', lambda: 0.03, alpha: 0.01, gain: 2.4 }],
  ['illustration', 'Illustration', { effect: 'smooth', lambda: 0.006, order: 1, domain: 'log' }],
  ['texture', 'Texture', { effect: 'multiscale' }],
  ['balanced', 'Balanced', { effect: 'tonemap' }],
  ['vivid', 'Vivid', { effect: 'tonemap', compression: 0.65, detail: 1.5, saturation: 1.15 }],
  ['ink', 'Ink', { effect: 'pen' }],
  [
    'outline',
    'Outline',
    { effect: 'pen', lineWidth: 1.5, darkness: 0.7, shading: 0, lambda: 0.002 },
  ],
  ['pencil', 'Pencil', { effect: 'pencil' }],
  ['graphite', 'Graphite', { effect: 'pencil', darkness: 0.6, shading: 0.45, saturation: 0 }],
];

/** Starting points, in the order in which to offer them. */
export const PRESETS: readonly Preset[] = /* @__PURE__ */ LOOKS.map(([id, label, settings]) => ({
  id,
  label,
  settings: resolveSettings(settings),
}));
