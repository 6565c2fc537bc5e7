// The shipped presets: each effect's own, and those with masks or several steps.
import { EFFECTS, type Effect } from '../settings/index.ts';
import { resolveEdit } from './resolve.ts';
import type { ResolvedStep, Step } from './types.ts';

export interface Preset {
  id: string;
  label: string;
  steps: readonly ResolvedStep[];
}

type Stated = [id: string, label: string, steps: Step[]];

/** The editor selects the last step, so that is the one that is most often adjusted. */
const SEVERAL_STEPS: Stated[] = [
  [
    'darken-sky',
    'Darken sky',
    [
      {
        effect: 'develop',
        exposure: -0.6,
        contrast: 0.35,
        saturation: 1.1,
        lambda: 0.02,
        mask: [{ kind: 'linear', from: [0.5, 0.2], to: [0.5, 0.55] }],
      },
    ],
  ],
  [
    'portrait',
    'Portrait',
    [
      {
        effect: 'enhance',
        gain: 1.4,
        lambda: 0,
        size: 2.5,
        mask: [{ kind: 'all' }, { kind: 'skin', mode: 'subtract' }],
      },
      { effect: 'smooth', lambda: 0, size: 4, keep: 0.45, keepLines: 1, mask: [{ kind: 'skin' }] },
    ],
  ],
  [
    'night',
    'Night photo',
    [
      { effect: 'denoise', colour: 1.3 },
      { effect: 'tonemap', lambda: 0, size: 15, compression: 0.35, detail: 1.1 },
    ],
  ],
];

/** The most wanted come first. The others follow in the order of their effects. */
const LEADING = [
  'smooth',
  'clarity',
  'develop',
  'darken-sky',
  'dramatic',
  'portrait',
  'soft-skin',
  'denoise',
  'deband',
  'night',
];

function gather(): Preset[] {
  const single = (Object.keys(EFFECTS) as Effect[]).flatMap((effect) =>
    EFFECTS[effect].presets.map(([id, label, own]): Stated => [id, label, [{ effect, ...own }]]),
  );
  const rank = ([id]: Stated): number =>
    LEADING.includes(id) ? LEADING.indexOf(id) : LEADING.length;
  return [...SEVERAL_STEPS, ...single]
    .sort((a, b) => rank(a) - rank(b))
    .map(([id, label, steps]) => ({ id, label, steps: resolveEdit({ steps }).steps }));
}

/** The id that a shipped preset answers to besides its own: "Tone map" gives "tone-map". */
export function labelId({ label }: Preset): string {
  return label.toLowerCase().replaceAll(' ', '-');
}

/** Starting points, in the order in which to offer them. */
export const PRESETS: readonly Preset[] = /* @__PURE__ */ gather();
