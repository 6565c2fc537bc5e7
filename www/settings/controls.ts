// Controls that several effects share, each with a default of its own.
import type { Choice, Control, Slider, Switch } from './types.ts';

/** A linear slider. */
export function slider(
  key: Slider['key'],
  label: string,
  [min, max]: [number, number],
  value: number,
  hint: string,
): Slider {
  return { kind: 'slider', key, label, hint, min, max, step: 0.01, default: value };
}

export function lambda(value: number, label: string, hint: string): Slider {
  return {
    ...slider('lambda', label, [1e-4, 1], value, hint),
    symbol: 'λ',
    step: 1e-5,
    log: true,
    allowsZero: true,
  };
}

export const SIZE: Slider = {
  ...slider('size', 'Texture size', [0, 30], 0, 'Patterns finer than this count as detail.'),
  step: 0.1,
};

export function alpha(value: number): Slider {
  const hint = 'Keeps fine lines in the base. See Close-up.';
  return {
    ...slider('alpha', 'Fine structure', [0.01, 10], value, hint),
    symbol: 'α',
    step: 0.001,
    // Under 0.1 nothing changes that shows.
    stops: [0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10],
    log: true,
    allowsZero: true,
  };
}

/** A factor on detail. */
export function gain(key: Slider['key'], label: string, value: number, hint: string): Slider {
  return slider(key, label, [0, 8], value, hint);
}

export function saturation(value: number): Slider {
  return slider('saturation', 'Saturation', [0, 2], value, 'From grey to vivid.');
}

export function advanced(control: Control): Control {
  return { ...control, advanced: true };
}

export const LUMINANCE_ONLY: Switch = {
  kind: 'switch',
  key: 'luminanceOnly',
  label: 'Luminance only',
  hint: 'Boosts light and shade, and leaves colour noise alone.',
  default: true,
};

export const DOMAIN: Choice = {
  kind: 'choice',
  key: 'domain',
  label: 'Intensity',
  hint: 'Logarithmic smooths shadows less and highlights more.',
  advanced: true,
  default: 'linear',
  options: [
    { value: 'linear', label: 'Linear' },
    { value: 'log', label: 'Logarithmic' },
  ],
};

const WRAP: Choice = {
  kind: 'choice',
  key: 'wrap',
  label: '360° panorama',
  hint: 'Joins the left and right sides, so that no seam shows. Auto goes by the file.',
  advanced: true,
  default: 'auto',
  options: [
    { value: 'auto', label: 'Auto' },
    { value: true, label: 'Yes' },
    { value: false, label: 'No' },
  ],
};

export const SOLVER: readonly Control[] = [
  {
    // At 1.05 the longest schedule has about 500 iterations, well inside the solver's limit.
    ...slider('kappa', 'Solver step', [1.05, 4], 2, 'Lower is slower and more thorough.'),
    symbol: 'κ',
    // ADMM has one schedule from 1.61 to 3.03, and one from there up.
    stops: [1.05, 1.1, 1.2, 1.3, 1.5, 2, 4],
    advanced: true,
  },
  {
    kind: 'choice',
    key: 'order',
    label: 'Order',
    symbol: 'n',
    hint: 'The pieces that the base is made of. Flat ones turn gradients into steps.',
    advanced: true,
    default: 2,
    options: [
      { value: 1, label: 'Flat' },
      { value: 2, label: 'Sloping' },
      { value: 3, label: 'Curved' },
    ],
  },
  {
    kind: 'choice',
    key: 'method',
    label: 'Method',
    hint: 'Crisp keeps outlines at every λ. HQS is the algorithm exactly as published.',
    advanced: true,
    default: 'crisp',
    options: [
      { value: 'crisp', label: 'Crisp' },
      { value: 'admm', label: 'ADMM' },
      { value: 'hqs', label: 'HQS' },
    ],
  },
  WRAP,
];

/** The controls of pen and pencil, around those that are a medium's own. */
export function drawing(shading: number, ...own: Control[]): Control[] {
  return [
    slider('lineWidth', 'Line width', [0.5, 2], 1, 'From a fine point to a broad one.'),
    slider('darkness', 'Darkness', [0, 1], 0.5, 'Higher draws more outlines, and bolder ones.'),
    slider('shading', 'Shading', [0, 1], shading, 'How much of the tone is hatched in.'),
    ...own,
    SIZE,
    lambda(0.003, 'Smoothing', 'Higher leaves out more texture.'),
    alpha(0.1),
    ...SOLVER,
  ];
}
