import { SemisparseError } from '../../core/error.ts';
import { settingStatus } from '../document/album.ts';
import { PhotoEntry } from '../document/photo-entry.ts';
import { withPreset } from '../document/presets.ts';
import { takeCopies } from '../files/own-copy.ts';
import type { Sample } from '../state/ui-state.ts';
import type { Workspace } from '../state/workspace.ts';
import { performWithUndo } from './history.ts';
import { loadPresetFile } from './preset-files.ts';
import { compare } from './views.ts';

/** Opens photos. A preset file goes to the photos that came with it, or else to the open one. */
export async function receive(
  workspace: Workspace,
  files: File[],
  folders: string[] = [],
): Promise<void> {
  const { loader, messages } = workspace;
  messages.clear();
  for (const name of folders) {
    const message = `${name} is a folder. Open it, and drop the photos that are inside.`;
    workspace.fail(new SemisparseError('unsupported-format', message));
  }
  const presets = files.filter(({ name }) => /\.json$/i.test(name));
  const photos = files.filter((file) => !presets.includes(file));
  const entries = newEntries(workspace, photos);
  if (entries.length > 0) {
    compare(workspace, false);
    await loader.add(entries);
  }
  if (presets.length > 0) await loader.settle();
  const wanted = entries.length > 0 ? entries : [loader.wanted];
  for (const preset of presets) await loadPresetFile(workspace, preset, wanted);
}

export function newEntries({ start, album }: Workspace, files: (Blob | URL)[]): PhotoEntry[] {
  const entries = files.map((file) => new PhotoEntry(file, start));
  takeCopies(entries, () => album.touch());
  return entries;
}

export function browse(workspace: Workspace): void {
  workspace.chooseFiles(workspace.has('filmstrip') ? 'photos' : 'photo');
}

/** A sample shows off its own preset, unless a link or the host has asked for something. */
export function openSample(workspace: Workspace, { url, preset, compares }: Sample): void {
  const { start, loader, messages } = workspace;
  const isAsked = start.steps.length !== 1 || start.steps[0].settings.effect;
  const state = preset && !isAsked ? withPreset(start, preset) : start;
  messages.clear();
  compare(workspace, Boolean(compares));
  loader.select(new PhotoEntry(new URL(url, document.baseURI), state));
}

export function closePhotos(workspace: Workspace, entries: readonly PhotoEntry[]): void {
  workspace.commitGesture();
  workspace.messages.clear();
  const what = entries.length === 1 ? entries[0].name : `${entries.length} photos`;
  const changes = entries.map((entry) => settingStatus(entry, 'closed'));
  performWithUndo(workspace, `Close ${what}`, changes, `Closed ${what}.`);
}

/** Closes every photo so that the device forgets it, and those that were closed before. */
export function erasePhotos(workspace: Workspace): void {
  workspace.commitGesture();
  workspace.messages.clear();
  const changes = workspace.album.entries.map((entry) => settingStatus(entry, 'erased'));
  const confirmation = 'Closed every photo and erased it from this device.';
  performWithUndo(workspace, 'Clear all', changes, confirmation);
  workspace.album.eraseClosed();
}

export function openNeighbour({ album, loader }: Workspace, by: -1 | 1): void {
  const from = loader.opening ?? loader.current;
  const entries = album.entries.filter((entry) => entry === from || !entry.problem);
  const entry = from && entries[entries.indexOf(from) + by];
  if (entry) loader.select(entry);
}
