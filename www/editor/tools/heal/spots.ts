// Healed spots are the strokes in the mask of a heal step.
import type { Shape } from '../../../edit/index.ts';
import { addStep, removeStep, selectStep, setMask } from '../../commands/steps.ts';
import { isHealing } from '../../document/looks.ts';
import type { Workspace } from '../../state/workspace.ts';

/** The selected step if it heals, or else the last that does and is on. -1 if there is none. */
function healStep({ steps, step, selected }: Workspace): number {
  if (step && isHealing(step) && step.isOn) return selected;
  return steps.findLastIndex((each) => isHealing(each) && each.isOn);
}

export function spotsOf(workspace: Workspace): readonly Shape[] {
  return workspace.steps[healStep(workspace)]?.mask ?? [];
}

/** The first spot brings its step with it, and the last takes it away. */
export function setSpots(workspace: Workspace, spots: readonly Shape[]): void {
  const index = healStep(workspace);
  if (index < 0) {
    addStep(workspace, { effect: 'heal' }, spots);
  } else if (spots.length === 0) {
    removeStep(workspace, index);
  } else {
    if (index !== workspace.selected) selectStep(workspace, index);
    setMask(workspace, spots);
  }
}
