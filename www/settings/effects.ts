import {
  advanced,
  alpha,
  DOMAIN,
  LUMINANCE_ONLY,
  lambda,
  SOLVER,
  saturation,
  slider,
} from './controls.ts';
import type { Control, Effect, EffectDescription } from './types.ts';

const MAX_GAIN = 8;

const ORIGINAL = { view: 'original', label: 'Original' } as const;
const BASE = { view: 'base', label: 'Base' } as const;
const DETAIL = { view: 'detail', label: 'Detail' } as const;

function drawing(shading: number, ...own: Control[]): Control[] {
  return [
    slider('lineWidth', 'Line width', [0.5, 2], 1, 'From a fine point to a broad one.'),
    slider('darkness', 'Darkness', [0, 1], 0.5, 'Higher draws more outlines, and bolder ones.'),
    slider('shading', 'Shading', [0, 1], shading, 'How much of the tone is hatched in.'),
    ...own,
    lambda(0.003, 'Simplify', 'Higher leaves out more texture.'),
    advanced(alpha(0.1)),
    ...SOLVER,
  ];
}

/** Every effect, with the one statement of its ranges and defaults. */
export const EFFECTS: Readonly<Record<Effect, EffectDescription>> = {
  smooth: {
    label: 'Smooth',
    description: 'Removes noise and blemishes, and keeps edges and gradients.',
    controls: [
      lambda(0.003, 'Smoothing', 'Higher removes stronger texture.'),
      alpha(0.03),
      slider('keep', 'Keep texture', [0, 1], 0, 'A little texture keeps skin natural.'),
      DOMAIN,
      ...SOLVER,
    ],
    views: [ORIGINAL, BASE, DETAIL, { view: 'result', label: 'Smoothed' }],
    panes: ['original', 'detail', 'result'],
  },
  enhance: {
    label: 'Enhance',
    description: 'Brings out texture without halos.',
    controls: [
      slider('gain', 'Detail gain', [0, MAX_GAIN], 2, '1 changes nothing; less softens.'),
      lambda(0.007, 'Smoothing', 'Higher treats stronger texture as detail.'),
      alpha(0.1),
      LUMINANCE_ONLY,
      DOMAIN,
      ...SOLVER,
    ],
    views: [ORIGINAL, BASE, DETAIL, { view: 'result', label: 'Enhanced' }],
    panes: ['base', 'detail', 'result'],
  },
  multiscale: {
    label: 'Multi-scale',
    description: 'Sets fine, medium and coarse detail apart.',
    controls: [
      slider('fineGain', 'Fine', [0, MAX_GAIN], 1.5, 'Grain, pores and noise.'),
      slider('mediumGain', 'Medium', [0, MAX_GAIN], 2, 'Texture.'),
      slider('coarseGain', 'Coarse', [0, MAX_GAIN], 1.5, 'Small shapes and their shading.'),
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
      { view: 'result', label: 'Merged' },
    ],
    panes: ['fine', 'medium', 'coarse', 'result'],
  },
  tonemap: {
    label: 'Tone map',
    description: 'Fits a high dynamic range to the screen, or lifts the shadows of any photo.',
    controls: [
      slider('exposure', 'Exposure', [-3, 3], 0, 'Brightness, in stops.'),
      slider('compression', 'Compression', [0, 1], 0.5, 'Lifts shadows and holds highlights.'),
      slider('detail', 'Detail', [0, 3], 1, 'Local contrast.'),
      saturation(1),
      advanced(lambda(0.008, 'Smoothing', 'Higher treats stronger contrast as detail.')),
      advanced(alpha(0.1)),
      ...SOLVER,
    ],
    views: [ORIGINAL, BASE, DETAIL, { view: 'result', label: 'Tone mapped' }],
    panes: ['original', 'result'],
  },
  pen: {
    label: 'Pen',
    description: 'Draws the picture in ink.',
    controls: drawing(0.5),
    views: [ORIGINAL, BASE, { view: 'result', label: 'Pen' }],
    panes: ['original', 'result'],
  },
  pencil: {
    label: 'Pencil',
    description: 'Draws the picture in colour pencil.',
    controls: drawing(0.6, saturation(1)),
    views: [ORIGINAL, BASE, { view: 'result', label: 'Pencil' }],
    panes: ['original', 'result'],
  },
};

/** The effect in which a picture opens. */
export function defaultEffect(hdr: boolean): Effect {
  return hdr ? 'tonemap' : 'enhance';
}
