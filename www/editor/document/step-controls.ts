// Which of an effect's controls a step offers, and in which order. None that is offered does nothing.
import { type Control, type ControlKey, EFFECTS } from '../../settings/index.ts';
import type { ShownStep } from './shown.ts';

export interface OfferedControl {
  control: Control;
  /** Why it would change nothing as the step is set now. */
  idle?: string | undefined;
}

/** They choose how the model with λ is solved. */
const OF_LAMBDA: readonly ControlKey[] = ['alpha', 'kappa', 'order', 'method'];

/** What splits the photo comes first: λ and α, after the size where that does the work. */
export function controlsOf({ settings, preset }: ShownStep): OfferedControl[] {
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
      idle:
        control.key === 'alpha' && settings.order === 1
          ? 'Flat pieces have no use for α. Choose another order, under Advanced.'
          : undefined,
    }));
}
