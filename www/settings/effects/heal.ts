import { slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL, RESULT } from '../views.ts';

export const heal: EffectDescription = {
  label: 'Heal',
  description: 'Paints out blemishes, dust and wires with what lies around them.',
  controls: [slider('texture', 'Texture', [0, 1], 1, 'How much detail is borrowed from nearby.')],
  views: [ORIGINAL, BASE, DETAIL, RESULT],
  panes: ['original', 'result'],
  fileSuffix: 'healed',
  needsMask: true,
  isSubtle: true,
  presets: [],
};
