import { drawing } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, ORIGINAL, RESULT } from '../views.ts';

export const pen: EffectDescription = {
  label: 'Pen',
  description: 'Draws the picture in ink.',
  controls: drawing(0.5),
  views: [ORIGINAL, BASE, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'pen',
  presets: [
    ['ink', 'Pen', { size: 3, lambda: 0 }],
    ['outline', 'Outline', { lineWidth: 1.5, darkness: 0.7, shading: 0, size: 3.5, lambda: 0 }],
  ],
};
