import { DOMAIN, gain, LUMINANCE_ONLY, SOLVER } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, ORIGINAL, RESULT } from '../views.ts';

export const multiscale: EffectDescription = {
  label: 'Multi-scale',
  description: 'Sets fine, medium and coarse detail apart.',
  controls: [
    gain('fineGain', 'Fine', 1.5, 'Grain, pores and noise.'),
    gain('mediumGain', 'Medium', 2, 'Texture.'),
    gain('coarseGain', 'Coarse', 1.5, 'Small shapes and their shading.'),
    LUMINANCE_ONLY,
    DOMAIN,
    ...SOLVER,
  ],
  views: [
    ORIGINAL,
    BASE,
    { view: 'fine', label: 'Fine' },
    { view: 'medium', label: 'Medium' },
    { view: 'coarse', label: 'Coarse' },
    RESULT,
  ],
  panes: ['fine', 'medium', 'coarse', 'result'],
  fileSuffix: 'merged',
  presets: [['texture', 'Multi-scale', { fineGain: 2, mediumGain: 2.4, coarseGain: 1 }]],
};
