import { advanced, alpha, lambda, SIZE, SOLVER, saturation, slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL, RESULT } from '../views.ts';

export const tonemap: EffectDescription = {
  label: 'Tone map',
  description: 'Fits a high dynamic range to the screen, or lifts the shadows of any photo.',
  controls: [
    slider('exposure', 'Exposure', [-3, 3], 0, 'Brightness, in stops.'),
    slider('compression', 'Compression', [0, 1], 0.5, 'Lifts shadows and holds highlights.'),
    slider('detail', 'Detail', [0, 3], 1, 'Local contrast.'),
    saturation(1),
    {
      kind: 'switch',
      key: 'keepColours',
      label: 'Keep pure colours',
      hint: 'A strong red or blue is not taken for a shadow, and keeps its shading.',
      default: false,
    },
    advanced(SIZE),
    lambda(0.008, 'Smoothing', 'Higher treats stronger contrast as detail.'),
    alpha(0.1),
    ...SOLVER,
  ],
  views: [ORIGINAL, BASE, DETAIL, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'tone-mapped',
  presets: [
    ['balanced', 'Tone map', { lambda: 0, size: 15, keepColours: true }],
    [
      'vivid',
      'Vivid',
      { lambda: 0, size: 15, compression: 0.65, detail: 1.5, saturation: 1.15, keepColours: true },
    ],
  ],
};
