import { alpha, DOMAIN, lambda, SIZE, SOLVER, slider } from '../controls.ts';
import type { EffectDescription } from '../types.ts';
import { BASE, DETAIL, ORIGINAL, RESULT } from '../views.ts';

export const smooth: EffectDescription = {
  label: 'Smooth',
  description: 'Evens out skin and texture, and keeps edges and gradients.',
  controls: [
    lambda(0.003, 'Smoothing', 'Higher removes stronger texture.'),
    alpha(0.03),
    SIZE,
    slider('keep', 'Keep texture', [0, 1], 0, 'A little texture keeps skin natural.'),
    slider('keepLines', 'Keep lines', [0, 1], 0, 'Spares lashes, hair and glints.'),
    {
      kind: 'switch',
      key: 'descreen',
      label: 'Remove print dots',
      hint: 'Finds the screen of a print, and averages it away. Texture size is not used there.',
      advanced: true,
      default: false,
    },
    DOMAIN,
    ...SOLVER,
  ],
  views: [ORIGINAL, BASE, DETAIL, RESULT],
  panes: ['original', 'detail', 'result'],
  fileSuffix: 'smoothed',
  presets: [
    ['smooth', 'Smooth', {}],
    ['soft-skin', 'Soft skin', { lambda: 0, size: 4, keep: 0.4, keepLines: 1 }],
    ['illustration', 'Illustration', { lambda: 0.002, size: 3, order: 1, domain: 'log' }],
    ['remove-pattern', 'Remove pattern', { lambda: 0, size: 9, descreen: true }],
  ],
};
