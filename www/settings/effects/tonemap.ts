import { advanced, alpha, lambda, SIZE, SOLVER, saturation, slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL } from '../views.ts';

export const tonemap: EffectDescription = {
  label: 'Tone map',
  description: 'Fits a high dynamic range to the screen, or lifts the shadows of any photo.',
  controls: [
    slider('exposure', 'Exposure', [-3, 3], 0, 'Brightness, in stops.'),
    slider('compression', 'Compression', [0, 1], 0.5, 'Lifts shadows and holds highlights.'),
    slider('detail', 'Detail', [0, 3], 1, 'Local contrast.'),
    saturation(1),
    advanced(SIZE),
    advanced(lambda(0.008, 'Smoothing', 'Higher treats stronger contrast as detail.')),
    advanced(alpha(0.1)),
    ...SOLVER,
  ],
  views: [ORIGINAL, BASE, DETAIL, { view: 'result', label: 'Tone mapped' }],
  panes: ['original', 'result'],
  presets: [
    ['balanced', 'Balanced', { lambda: 0, size: 15 }],
    ['vivid', 'Vivid', { lambda: 0, size: 15, compression: 0.65, detail: 1.5, saturation: 1.15 }],
  ],
};
