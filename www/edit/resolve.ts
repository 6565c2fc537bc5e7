import {
  asSettings,
  type Check,
  flag,
  fraction,
  list,
  object,
  optional,
  record,
} from '../core/checks.ts';
import { type ResolvedSettings, resolveSettings } from '../settings/index.ts';
import { checkFrame } from './frame.ts';
import { checkEditSize } from './limits.ts';
import { checkShape } from './shapes.ts';
import type { ResolvedEdit, ResolvedStep } from './types.ts';

const checkStep: Check<ResolvedStep> = (value, path) => {
  const { amount = 1, enabled = true, mask, ...settings } = object(value, path);
  const step: ResolvedStep = resolveSettings(settings, path);
  if (amount !== 1) step.amount = fraction(amount, `${path}.amount`);
  if (enabled !== true) step.enabled = flag(enabled, `${path}.enabled`);
  if (mask !== undefined) step.mask = list(checkShape)(mask, `${path}.mask`);
  return step;
};

const checkFields = record<ResolvedEdit>({ steps: list(checkStep), frame: optional(checkFrame) });

/**
 * Checks an edit from anywhere, and gives a copy with its effects' defaults filled in. Flat settings
 * are an edit of one step.
 */
export function resolveEdit(input: unknown = {}): ResolvedEdit {
  const isEdit = typeof input === 'object' && input && ('steps' in input || 'frame' in input);
  if (!isEdit) return { steps: [resolveSettings(input)] };
  checkEditSize(input);
  return asSettings(() => checkFields(input, ''));
}

/** A step's effect and controls alone. */
export function settingsOf(step: ResolvedStep): ResolvedSettings {
  const { amount: _amount, enabled: _enabled, mask: _mask, ...settings } = step;
  return settings;
}
