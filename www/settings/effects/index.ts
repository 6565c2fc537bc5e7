import type { Effect, EffectDescription } from '../types.ts';
import { ORIGINAL, RESULT } from '../views.ts';
import { deband } from './deband.ts';
import { denoise } from './denoise.ts';
import { develop } from './develop.ts';
import { enhance } from './enhance.ts';
import { heal } from './heal.ts';
import { multiscale } from './multiscale.ts';
import { pen } from './pen.ts';
import { pencil } from './pencil.ts';
import { smooth } from './smooth.ts';
import { tonemap } from './tonemap.ts';

/** Every effect, with the one statement of its ranges, defaults and presets. */
export const EFFECTS: Readonly<Record<Effect, EffectDescription>> = {
  smooth,
  enhance,
  develop,
  multiscale,
  tonemap,
  pen,
  pencil,
  denoise,
  deband,
  heal,
};

const UNEDITED = { views: [ORIGINAL, RESULT], panes: ['result'] } as const;

/** The effect in which a picture opens. */
export function defaultEffect(hdr: boolean): Effect {
  return hdr ? 'tonemap' : 'enhance';
}

/** The views of a step's effect, or of a photo that has no steps. */
export function viewsOf(effect: Effect | undefined): Pick<EffectDescription, 'views' | 'panes'> {
  return effect ? EFFECTS[effect] : UNEDITED;
}
