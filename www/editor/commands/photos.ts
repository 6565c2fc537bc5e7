// What buttons, keys and drops ask of a workspace, where that takes more than one call.

import { SemisparseError } from '../../core/error.ts';
import type { Settings } from '../../settings/index.ts';
import { Shot } from '../document/shot.ts';
import { download } from '../files/download.ts';
import type { Sample, Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';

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
  workspace.chooseFiles(workspace.has('filmstrip') ? 'photos' : 'photo');
}

export function openSample(workspace: Workspace, { url, settings }: Sample): void {
  const { start, roll, messages } = workspace;
  const stated = start.stated.effect ? start.stated : (settings ?? start.stated);
  messages.clear();
  roll.select(new Shot(new URL(url, document.baseURI), stated));
}

function loadPreset(workspace: Workspace, file: File): Promise<void> {
  return attempt(workspace, async () => {
    const { readPreset } = await import('../stored/preset-file.ts');
    adopt(workspace, await readPreset(file), file.name);
  });
}

export function savePreset(workspace: Workspace): Promise<void> {
  return attempt(workspace, async () => {
    const { writePreset } = await import('../stored/preset-file.ts');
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
