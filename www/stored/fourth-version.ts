// Version 4 of the stored formats adds the method "crisp", and makes it the default.
import type { Settings } from '../settings/index.ts';
import { THIRD_VERSION } from './third-version.ts';
import { among, type Words } from './words.ts';

/** Up to this λ, "crisp" gives the base that "admm" does. */
const LIGHT_LAMBDA = 0.01;

const method = among('crisp', 'admm', 'hqs');

export const FOURTH_VERSION: Words = {
  ...THIRD_VERSION,
  effects: Object.fromEntries(
    Object.entries(THIRD_VERSION.effects).map(([effect, rules]) => [
      effect,
      'method' in rules ? { ...rules, method } : rules,
    ]),
  ),
};

/**
 * Settings from before version 4, with their look. They get "admm" where "crisp" would change
 * that, and the new default elsewhere.
 *
 * @param hdr Whether their photo has a high dynamic range, if that is known.
 */
export function toFourthVersion<Stated extends Settings>(settings: Stated, hdr?: boolean): Stated {
  const { effect, method } = settings;
  if (method !== undefined && method !== 'admm') return settings;
  const effects = effect ? [effect] : defaultEffects(hdr);
  if (effects.some((effect) => dependsOnMethod({ ...settings, effect }))) {
    return { ...settings, method: 'admm' };
  }
  return method ? { ...settings, method: 'crisp' } : settings;
}

/** The settings as version 3 would state them, unless they would not come back from there. */
export function toThirdVersion<Stated extends Settings>(settings: Stated): Stated | undefined {
  const older = settings.method === 'crisp' ? { ...settings, method: 'admm' } : settings;
  return toFourthVersion(older).method === settings.method ? older : undefined;
}

function defaultEffects(hdr: boolean | undefined): Settings['effect'][] {
  if (hdr === undefined) return ['enhance', 'tonemap'];
  return [hdr ? 'tonemap' : 'enhance'];
}

/** Whether "crisp" and "admm" give different pictures, on a photo of some size. */
function dependsOnMethod({ effect, lambda, highlights, shadows }: Settings): boolean {
  switch (effect) {
    case 'smooth':
    case 'enhance':
      // Their default λ is a light one.
      return lambda !== undefined && lambda > LIGHT_LAMBDA;
    case 'multiscale':
      return true;
    // The λ that these solve with grows with the photo.
    case 'tonemap':
    case 'pen':
    case 'pencil':
      return lambda !== 0;
    case 'develop':
      return lambda !== 0 && Boolean(highlights || shadows);
    default:
      return false;
  }
}
