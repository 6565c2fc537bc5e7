import { clamp, roundToDecimals } from '../../../core/numbers.ts';
import { type PicturePoint, SHAPE_DEFAULTS, type Shape } from '../../../edit/index.ts';
import { attempt } from '../../commands/attempt.ts';
import { setMask } from '../../commands/steps.ts';
import { setOptions } from '../../commands/tools.ts';
import type { Workspace } from '../../state/workspace.ts';
import { withShape } from './shapes.ts';

/** A pick takes the brightness this far either side of it. */
const LIGHT_REACH = 0.15;

export function addShape(workspace: Workspace, shape: Shape): void {
  setMask(workspace, withShape(workspace.step?.mask, shape));
  setOptions(workspace, { shape: undefined });
}

export function changeShape(
  workspace: Workspace,
  index: number,
  shape: Shape,
  phase?: 'preview' | 'commit',
): void {
  setMask(workspace, workspace.step?.mask?.with(index, shape), phase);
}

/** Adds the range of colour or of brightness around that at a place in the photo. */
export function pickRange(
  workspace: Workspace,
  kind: 'colour' | 'light',
  at: PicturePoint,
): Promise<void> {
  return attempt(workspace, async () => {
    const { subject } = workspace;
    const { mode } = workspace.ui.options;
    const picked = await workspace.loader.photo?.pick(at);
    if (!picked || workspace.subject !== subject) return;
    const [r, g, b] = picked.colour.map((channel) => round(channel, 3));
    const [from, to] = [-LIGHT_REACH, LIGHT_REACH].map((by) => round(picked.light + by, 2));
    const range: Shape =
      kind === 'light'
        ? { kind, from, to }
        : { kind, colour: [r, g, b], range: SHAPE_DEFAULTS.range };
    addShape(workspace, mode === 'add' ? range : { ...range, mode });
  });
}

function round(fraction: number, decimals: number): number {
  return roundToDecimals(clamp(fraction, 0, 1), decimals);
}
