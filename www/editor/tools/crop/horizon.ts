// The line that is drawn along the horizon. Its ends are in fractions of the picture as it is seen.
import { setFrame } from '../../commands/steps.ts';
import { setOptions } from '../../commands/tools.ts';
import type { Horizon } from '../../state/tools.ts';
import type { Workspace } from '../../state/workspace.ts';
import { Cropping } from './cropping.ts';

/** Where the line waits for the keyboard. */
export const LEVEL: Horizon = [
  { x: 0.2, y: 0.5 },
  { x: 0.8, y: 0.5 },
];

/** Turns the photo until the line is level, or upright if it is nearer to that. */
export function levelHorizon(workspace: Workspace): void {
  const { horizon } = workspace.ui.options;
  const picture = workspace.loader.photo?.picture;
  setOptions(workspace, { horizon: undefined });
  if (!horizon || !picture) return;
  const cropping = new Cropping(picture, workspace.frame);
  const [[from, to], { width, height }] = [horizon, cropping.whole];
  const slope = (Math.atan2((to.y - from.y) * height, (to.x - from.x) * width) * 180) / Math.PI;
  setFrame(workspace, cropping.withAngle(cropping.angle - slope + 90 * Math.round(slope / 90)));
}
