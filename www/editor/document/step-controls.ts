// Which of an effect's controls a step offers, and in which order. None that is offered does nothing.
import {
  type Control,
  type ControlKey,
  EFFECTS,
  type ResolvedSettings,
} from '../../settings/index.ts';
import type { ResolvedStepState } from './resolved.ts';

export interface OfferedControl {
  control: Control;
  /** Why it would change nothing as the step is set now. */
  idle?: string | undefined;
}

/** They choose how the model with λ is solved. */
const OF_LAMBDA: readonly ControlKey[] = ['alpha', 'kappa', 'order', 'method'];

/** Under this λ, a photo's strong lines all stay in its base. */
const TAKES_LINES = 0.01;
/** Over these values of λ, the crisp method passes from splitting to its pyramid. */
const FADE = { from: 0.01, to: 0.02 };

/** What splits the photo comes first: λ and α, after the size where that does the work. */
export function controlsOf({ settings, preset }: ResolvedStepState): OfferedControl[] {
  // By the preset, so that no slider changes place while it is being set.
  const { lambda, size } = preset?.settings ?? settings;
  const { controls, baseServes } = EFFECTS[settings.effect];
  const splitting: ControlKey[] =
    lambda === 0 && size ? ['size', 'lambda', 'alpha'] : ['lambda', 'alpha'];
  const leading = baseServes ? [] : splitting;
  const hasBase = baseServes?.some((key) => settings[key] !== 0) ?? true;
  const rank = ({ key }: Control): number =>
    leading.includes(key) ? leading.indexOf(key) : leading.length;
  return controls
    .filter(({ advanced }) => hasBase || !advanced)
    .filter(({ key }) => settings.lambda !== 0 || !OF_LAMBDA.includes(key))
    .sort((a, b) => rank(a) - rank(b))
    .map((control) => ({
      control: leading.includes(control.key) ? { ...control, advanced: false } : control,
      idle: whyIdle(control.key, settings),
    }));
}

function whyIdle(
  key: ControlKey,
  { order, method, size, lambda = 0 }: ResolvedSettings,
): string | undefined {
  const isCrisp = method === 'crisp';
  if (key === 'kappa' && isCrisp && lambda >= FADE.to) {
    return 'At this λ, Crisp has no steps to set. Choose another method.';
  }
  if (key === 'alpha' && order === 1 && !(isCrisp && lambda > FADE.from)) {
    return 'Flat pieces have no use for α. Choose another order, under Advanced.';
  }
  if (key === 'keepLines' && size === 0 && lambda < TAKES_LINES) {
    return 'The base has them already. This is for a texture size, or a high λ.';
  }
  return undefined;
}
