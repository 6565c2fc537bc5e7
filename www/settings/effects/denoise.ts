import { slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { ORIGINAL, RESULT } from '../views.ts';

export const denoise: EffectDescription = {
  label: 'Denoise',
  description: 'Measures the noise of the photo and removes it, with any hot pixels.',
  controls: [
    slider('strength', 'Strength', [0, 3], 1, 'Under 1 keeps some grain. Judge it at 100%.'),
    slider('colour', 'Colour noise', [0, 4], 1, 'Higher removes more blotches of colour.'),
  ],
  views: [ORIGINAL, { view: 'detail', label: 'Noise' }, RESULT],
  panes: ['original', 'detail', 'result'],
  fileSuffix: 'denoised',
  isSubtle: true,
  presets: [['denoise', 'Denoise', {}]],
};
