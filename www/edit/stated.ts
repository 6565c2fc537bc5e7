// Edits as a person or a file states them. A step may name no effect, and then takes the one that its
// picture opens in.
import {
  defaultEffect,
  type ResolvedSettings,
  resolveSettings,
  type Settings,
} from '../settings/index.ts';
import { resolveEdit } from './resolve.ts';
import type { Blend, Edit, Step } from './types.ts';

export function resolveFor(hdr: boolean, stated: Settings): ResolvedSettings {
  return resolveSettings({ ...stated, effect: stated.effect ?? defaultEffect(hdr) });
}

/** Throws unless the settings suit any picture, whichever effect it opens in. */
export function checkSettings(stated: unknown): asserts stated is Settings {
  resolveSettings(stated);
  resolveFor(true, stated as Settings);
}

/** A checked copy of an edit from anywhere. A step that names no effect still names none. */
export function checkEdit(input: unknown): Edit {
  const edit = resolveEdit(input);
  const stated = (input as Partial<Edit>).steps ?? [input as Step];
  const steps = edit.steps.map((step, index) => {
    if (stated[index].effect) return step;
    const [settings] = splitStep(stated[index]);
    checkSettings(settings);
    return { ...settings, ...splitStep(step)[1] };
  });
  return { ...edit, steps };
}

/** A step's settings, and those of its other fields that say something. */
export function splitStep({
  amount = 1,
  enabled = true,
  mask,
  ...settings
}: Step): [Settings, Blend] {
  const blend = {
    ...(amount !== 1 && { amount }),
    ...(!enabled && { enabled }),
    ...(mask && { mask }),
  };
  return [settings, blend];
}
