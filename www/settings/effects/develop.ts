import { advanced, alpha, lambda, SOLVER, saturation, slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL, RESULT } from '../views.ts';

export const develop: EffectDescription = {
  label: 'Light and colour',
  description: 'Exposure, tone and white balance.',
  controls: [
    slider('exposure', 'Exposure', [-4, 4], 0, 'Brightness, in stops.'),
    slider('contrast', 'Contrast', [-1, 1], 0, 'Black and white stay where they are.'),
    slider('highlights', 'Highlights', [-1, 1], 0, 'Lower brings back a bright sky.'),
    slider('shadows', 'Shadows', [-1, 1], 0, 'Higher opens dark parts, with their texture.'),
    slider('warmth', 'Warmth', [-1, 1], 0, 'From blue to amber.'),
    slider('tint', 'Tint', [-1, 1], 0, 'From green to magenta.'),
    saturation(1),
    advanced(lambda(0.002, 'Smoothing', 'Higher keeps more contrast, and faint edges may glow.')),
    advanced(alpha(0.1)),
    ...SOLVER,
  ],
  hasLightTools: true,
  baseServes: ['highlights', 'shadows'],
  views: [ORIGINAL, BASE, DETAIL, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'edited',
  presets: [['develop', 'Light and colour', { lambda: 0.02 }]],
};
