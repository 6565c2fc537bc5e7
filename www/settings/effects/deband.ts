import { slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { ORIGINAL, RESULT } from '../views.ts';

export const deband: EffectDescription = {
  label: 'Deband',
  description: 'Turns the bands and JPEG blocks of a sky back into a smooth gradient.',
  controls: [slider('strength', 'Strength', [0, 3], 1, 'Raise it if bands still show at 100%.')],
  views: [ORIGINAL, { view: 'detail', label: 'Bands' }, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'debanded',
  isSubtle: true,
  presets: [['deband', 'Deband', {}]],
};
