// What version 1 of the stored formats can hold. Copies that read no other version are in use, and
// call anything else damaged, so these tables never change.
import type { Settings } from '../settings/index.ts';
import { among, type Rules, range, zeroOr } from './words.ts';

const EFFECTS = ['smooth', 'enhance', 'multiscale', 'tonemap', 'pen', 'pencil'];

const FIELDS: Rules = {
  effect: among(...EFFECTS),
  lambda: zeroOr(range(1e-4, 1)),
  alpha: zeroOr(range(0.01, 10)),
  kappa: range(1.05, 4),
  order: among(1, 2, 3),
  method: among('admm', 'hqs'),
  domain: among('linear', 'log'),
  keep: range(0, 1),
  gain: range(0, 8),
  fineGain: range(0, 8),
  mediumGain: range(0, 8),
  coarseGain: range(0, 8),
  luminanceOnly: among(true, false),
  exposure: range(-3, 3),
  compression: range(0, 1),
  detail: range(0, 3),
  saturation: range(0, 2),
  lineWidth: range(0.5, 2),
  darkness: range(0, 1),
  shading: range(0, 1),
};

const SOLVER = ['kappa', 'order', 'method'];
const DRAWING = ['lineWidth', 'darkness', 'shading', 'lambda', 'alpha', ...SOLVER];

/** Version 1 passes over a field that is not its effect's, where a later one may give it a use. */
const USED: Record<string, string[]> = {
  smooth: ['lambda', 'alpha', 'keep', 'domain', ...SOLVER],
  enhance: ['gain', 'lambda', 'alpha', 'luminanceOnly', 'domain', ...SOLVER],
  multiscale: ['fineGain', 'mediumGain', 'coarseGain', 'luminanceOnly', 'domain', ...SOLVER],
  tonemap: ['exposure', 'compression', 'detail', 'saturation', 'lambda', 'alpha', ...SOLVER],
  pen: DRAWING,
  pencil: [...DRAWING, 'saturation'],
};

/** Whether version 1 knew this field of the effect. Without an effect, of any. */
export function hadField(effect: string | undefined, key: string): boolean {
  if (effect === undefined || key === 'effect') return Object.hasOwn(FIELDS, key);
  return EFFECTS.includes(effect) && USED[effect].includes(key);
}

export function fitsFirstVersion(settings: Settings): boolean {
  return Object.entries(settings).every(
    ([key, value]) => hadField(settings.effect, key) && FIELDS[key](value),
  );
}
