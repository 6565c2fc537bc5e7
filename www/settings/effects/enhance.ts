import {
  advanced,
  alpha,
  DOMAIN,
  gain,
  LUMINANCE_ONLY,
  lambda,
  SIZE,
  SOLVER,
  slider,
} from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL, RESULT } from '../views.ts';

export const enhance: EffectDescription = {
  label: 'Enhance',
  description: 'Brings out texture, and leaves clear edges alone.',
  controls: [
    gain('gain', 'Detail gain', 2, '1 changes nothing; less softens.'),
    lambda(0.007, 'Smoothing', 'Higher moves more from base to detail.'),
    alpha(0.1),
    SIZE,
    LUMINANCE_ONLY,
    advanced(
      slider('spareNoise', 'Spare noise', [0, 1], 0, 'Keeps skies and other calm parts smooth.'),
    ),
    DOMAIN,
    ...SOLVER,
  ],
  views: [ORIGINAL, BASE, DETAIL, RESULT],
  panes: ['base', 'detail', 'result'],
  fileSuffix: 'enhanced',
  presets: [
    ['clarity', 'Enhance', {}],
    ['dramatic', 'Dramatic', { lambda: 0, size: 9, gain: 2.3, spareNoise: 1 }],
  ],
};
