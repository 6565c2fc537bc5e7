import { clamp } from '../../core/numbers.ts';
import { isHealing } from '../document/looks.ts';
import { BRUSH_SIZES, type Tool, type ToolOptions } from '../state/tools.ts';
import type { Workspace } from '../state/workspace.ts';
import { selectStep } from './steps.ts';

const SIZE_STEP = 1.25;

/** Takes up a tool, and selects the step that it would work on. */
export function openTool(workspace: Workspace, tool: Tool): void {
  workspace.commitGesture();
  const suits = workspace.steps.map((step) => isHealing(step) === (tool === 'heal'));
  const needsOtherStep = tool !== 'crop' && !suits[workspace.selected] && suits.includes(true);
  if (needsOtherStep) selectStep(workspace, suits.lastIndexOf(true));
  workspace.setUi(tool === 'adjust' ? { tool } : { tool, view: 'result' });
  setOptions(workspace, {
    restores: false,
    mode: 'add',
    showsMask: true,
    horizon: undefined,
    picksGrey: false,
  });
}

/** Selects a step, with a tool that can work on it. */
export function chooseStep(workspace: Workspace, index: number): void {
  selectStep(workspace, index);
  const isHeal = workspace.step && isHealing(workspace.step);
  if (isHeal && workspace.has('heal')) openTool(workspace, 'heal');
  else if (workspace.tool === 'heal') openTool(workspace, 'adjust');
}

export function setOptions(workspace: Workspace, changes: Partial<ToolOptions>): void {
  workspace.setUi({ options: { ...workspace.ui.options, ...changes } });
}

export function resizeBrush(workspace: Workspace, by: -1 | 1): void {
  const key = workspace.tool === 'heal' ? 'spotSize' : 'brushSize';
  const size = Math.round(workspace.ui.options[key] * SIZE_STEP ** by);
  setOptions(workspace, { [key]: clamp(size, BRUSH_SIZES.min, BRUSH_SIZES.max) });
}
