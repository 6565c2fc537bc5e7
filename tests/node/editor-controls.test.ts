// No control that the panel offers does nothing.
import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { PRESETS } from '../../www/edit/index.ts';
import { stateOf } from '../../www/editor/document/edit-state.ts';
import { stepsOf } from '../../www/editor/document/presets.ts';
import { resolveState } from '../../www/editor/document/resolved.ts';
import { controlsOf } from '../../www/editor/document/step-controls.ts';
import { noise, printed, rgba } from '../support/pictures.ts';

const [width, height] = [320, 320];

/** Shaded skin with dark lines and coloured grain beside a blue weave, under a dark knit. */
const data = rgba(width, height, (x, y) => {
  if (y < 60) return Array(3).fill(18 + 15 * Math.sin(0.8 * x) * Math.sin(0.8 * y));
  const shade = 0.75 + 0.2 * Math.sin(x / 23) * Math.cos(y / 17) - (x % 37 === 0 ? 0.4 : 0);
  const colour = x < 130 ? [225, 170, 140] : [50, 80, 150 + 30 * Math.sin(x + 2 * y)];
  return colour.map((level, channel) => level * shade + 7 * noise(x + 300 * channel, y));
});
const SAMPLES = {
  denoise: data.map((level, at) => (at % 4 < 3 ? level + 9 * noise(at, 1) : level)),
  deband: rgba(width, height, (x, y) => Array(3).fill(100 + 3 * Math.round((x + y) / 40))),
};

const PRINT = { width, height, data: rgba(width, height, printed(width, 5)) };

/** Places to move a control to. A choice of `auto` is the same as one of the others, and so is `admm` under a light λ. */
function movesOf(control, value) {
  if (control.kind === 'switch') return [!value];
  if (control.key === 'wrap') return [true];
  if (control.key === 'method') return ['hqs'];
  if (control.kind === 'choice') return control.options.map((option) => option.value);
  const [low, high] = control.key === 'kappa' ? [1.5, 4] : [control.min, control.max];
  return control.key === 'lambda' ? [0.001, 0.03] : [low, high];
}

for (const preset of PRESETS) {
  test(`each enabled control of ${preset.label} changes the picture`, async () => {
    // A mask says where they act, and may find nothing here.
    const steps = stepsOf(preset).map((step) => ({ ...step, mask: undefined }));
    const { state, edit } = resolveState({ ...stateOf({ steps: [] }), steps }, false);
    const usual = { width, height, data: SAMPLES[preset.steps[0].effect] ?? data };
    const unchanged = (await apply(usual, edit)).data;
    for (const [index, step] of state.steps.entries()) {
      for (const { control } of controlsOf(step).filter(({ idle }) => !idle)) {
        const source = control.key === 'descreen' ? PRINT : usual;
        const before = source === usual ? unchanged : (await apply(source, edit)).data;
        const own = step.settings[control.key];
        for (const value of movesOf(control, own).filter((value) => value !== own)) {
          const steps = edit.steps.with(index, { ...edit.steps[index], [control.key]: value });
          const after = (await apply(source, { steps })).data;
          const changed = after.filter((level, at) => level !== before[at]).length;
          expect.soft(changed, `step ${index}: ${control.key} ${value}`).toBeGreaterThan(100);
        }
      }
    }
  });
}
