// What buttons, keys and drops ask of a workspace, where that takes more than one call.

import { ACCEPT } from '../codec/formats.ts';
import { SemisparseError } from '../core/error.ts';
import type { Settings } from '../settings/index.ts';
import { download } from './files/download.ts';
import { Shot } from './state/shot.ts';
import type { Display, Sample, Workspace } from './state/workspace.ts';

/** Opens photos, and applies a preset file that is among them. */
export async function receive(
  workspace: Workspace,
  files: File[],
  folders: string[] = [],
): Promise<void> {
  workspace.messages.clear();
  for (const name of folders) {
    const message = `${name} is a folder. Open it, and drop the photos that are inside.`;
    workspace.fail(new SemisparseError('unsupported-format', message));
  }
  const presets = files.filter(({ name }) => /\.json$/i.test(name));
  const photos = files.filter((file) => !presets.includes(file));
  await workspace.roll.add(photos.map((file) => new Shot(file, workspace.start.stated)));
  for (const preset of presets) await loadPreset(workspace, preset);
}

export function browse(workspace: Workspace): void {
  workspace.picker.choose({ accept: ACCEPT, multiple: workspace.has('filmstrip') });
}

export function openSample(workspace: Workspace, { url, settings }: Sample): void {
  const { start, roll, messages } = workspace;
  const stated = start.stated.effect ? start.stated : (settings ?? start.stated);
  messages.clear();
  roll.select(new Shot(new URL(url, document.baseURI), stated));
}

function loadPreset(workspace: Workspace, file: File): Promise<void> {
  return attempt(workspace, async () => {
    const { readPreset } = await import('./files/preset.ts');
    adopt(workspace, await readPreset(file), file.name);
  });
}

export function savePreset(workspace: Workspace): Promise<void> {
  return attempt(workspace, async () => {
    const { writePreset } = await import('./files/preset.ts');
    download(writePreset(workspace.settings));
  });
}

/** Takes settings from elsewhere for the open photo, or else for those to come. */
export function adopt(workspace: Workspace, settings: Settings, origin: string): void {
  const { current } = workspace.roll;
  if (current) {
    applyTo(workspace, [current], settings, `Applied the settings from ${origin}.`);
  } else {
    workspace.commit(settings);
    workspace.messages.confirm(`Photos will open with the settings from ${origin}.`);
  }
}

export function applyToAll(workspace: Workspace): void {
  const { shots } = workspace.roll;
  applyTo(workspace, shots, workspace.settings, `Applied to all ${shots.length} photos.`);
}

function applyTo(
  workspace: Workspace,
  shots: readonly Shot[],
  settings: Settings,
  confirmation: string,
): void {
  const before = shots.map(({ edits }) => edits.stated);
  workspace.commit(settings, shots);
  const changed = shots.filter(({ edits }, index) => edits.stated !== before[index]);
  // A photo that has been edited since keeps those edits.
  const untouched = (): Shot[] => changed.filter(({ edits }) => edits.stated === settings);
  const undo = (): void => workspace.step(-1, untouched());
  workspace.messages.confirm(confirmation, changed.length > 0 ? undo : undefined);
}

/** Takes photos out of the editor, with a moment in which to think better of it. */
export function close(workspace: Workspace, shots: readonly Shot[], confirmation: string): void {
  const { roll, messages } = workspace;
  const { current } = roll;
  const index = roll.shots.indexOf(shots[0]);
  roll.remove(shots);
  messages.clear();
  const undo = (): void => {
    roll.insert(shots, index);
    if (current && shots.includes(current)) roll.select(current);
  };
  messages.confirm(confirmation, shots.length > 0 ? undo : undefined);
}

export function openNeighbour({ roll }: Workspace, by: -1 | 1): void {
  const from = roll.opening ?? roll.current;
  const shot = from && roll.shots[roll.shots.indexOf(from) + by];
  if (shot) roll.select(shot);
}

export function openDialog(workspace: Workspace, dialog: Display['dialog']): Promise<void> {
  return attempt(workspace, async () => {
    await import('./dialogs/index.ts');
    workspace.show({ dialog });
  });
}

export function copyResult(workspace: Workspace): Promise<void> {
  return attempt(workspace, async () => {
    const pinned = workspace.roll.wanted?.pin();
    const { copyPicture } = await import('./files/export.ts');
    workspace.messages.confirm('Copying the picture…');
    await copyPicture(workspace, pinned);
    workspace.messages.confirm('Copied the picture.');
  });
}

function attempt(workspace: Workspace, action: () => Promise<void>): Promise<void> {
  return action().catch((error) => workspace.fail(error));
}
