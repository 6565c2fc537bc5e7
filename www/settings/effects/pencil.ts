import { drawing, saturation } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, ORIGINAL, RESULT } from '../views.ts';

export const pencil: EffectDescription = {
  label: 'Pencil',
  description: 'Draws the picture in colour pencil.',
  controls: drawing(0.6, saturation(1)),
  views: [ORIGINAL, BASE, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'pencil',
  presets: [
    ['pencil', 'Pencil', { size: 2.5, lambda: 0 }],
    ['graphite', 'Graphite', { darkness: 0.6, shading: 0.45, saturation: 0, size: 2.5, lambda: 0 }],
  ],
};
