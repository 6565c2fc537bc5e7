import { SemisparseError } from '../../core/error.ts';
import { moving } from '../document/album.ts';
import { withPreset } from '../document/presets.ts';
import { Shot } from '../document/shot.ts';
import { takeCopies } from '../files/own-copy.ts';
import type { Sample } from '../state/display.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';
import { performAloud } from './history.ts';
import { adopt } from './looks.ts';

/** Opens photos. A preset file goes to the photos that came with it, or else to the open one. */
export async function receive(
  workspace: Workspace,
  files: File[],
  folders: string[] = [],
): Promise<void> {
  const { roll, messages } = workspace;
  messages.clear();
  for (const name of folders) {
    const message = `${name} is a folder. Open it, and drop the photos that are inside.`;
    workspace.fail(new SemisparseError('unsupported-format', message));
  }
  const presets = files.filter(({ name }) => /\.json$/i.test(name));
  const photos = files.filter((file) => !presets.includes(file));
  const shots = newShots(workspace, photos);
  if (shots.length > 0) await roll.add(shots);
  for (const preset of presets) {
    await attempt(workspace, async () => {
      const { readPreset } = await import('../stored/preset-file.ts');
      const edit = await readPreset(preset);
      const wanted = shots.length > 0 ? shots : [roll.wanted];
      const targets = roll.shots.filter((shot) => wanted.includes(shot));
      adopt(workspace, edit, preset.name, targets);
    });
  }
}

export function newShots({ start, album }: Workspace, files: (Blob | URL)[]): Shot[] {
  const shots = files.map((file) => new Shot(file, start));
  takeCopies(shots, () => album.touch());
  return shots;
}

export function browse(workspace: Workspace): void {
  workspace.chooseFiles(workspace.has('filmstrip') ? 'photos' : 'photo');
}

/** A sample shows off its own preset, unless a link or the host has asked for something. */
export function openSample(workspace: Workspace, { url, preset }: Sample): void {
  const { start, roll, messages } = workspace;
  const isAsked = start.steps.length !== 1 || start.steps[0].settings.effect;
  const treatment = preset && !isAsked ? withPreset(start, preset) : start;
  messages.clear();
  roll.select(new Shot(new URL(url, document.baseURI), treatment));
}

export function closePhotos(workspace: Workspace, shots: readonly Shot[]): void {
  workspace.release();
  workspace.messages.clear();
  const what = shots.length === 1 ? shots[0].name : `${shots.length} photos`;
  const changes = shots.map((shot) => moving(shot, 'closed'));
  performAloud(workspace, `Close ${what}`, changes, `Closed ${what}.`);
}

/** Closes every photo so that the device forgets it, and those that were closed before. */
export function erasePhotos(workspace: Workspace): void {
  workspace.release();
  workspace.messages.clear();
  const changes = workspace.roll.shots.map((shot) => moving(shot, 'erased'));
  const confirmation = 'Closed every photo and erased it from this device.';
  performAloud(workspace, 'Clear all', changes, confirmation);
  workspace.album.eraseClosed();
}

export function openNeighbour({ roll }: Workspace, by: -1 | 1): void {
  const from = roll.opening ?? roll.current;
  const shots = roll.shots.filter((shot) => shot === from || !shot.problem);
  const shot = from && shots[shots.indexOf(from) + by];
  if (shot) roll.select(shot);
}
