import { SemisparseError } from '../../core/error.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import { naming } from '../failure.ts';
import { download } from '../files/download.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt, onceOpen } from './attempt.ts';
import { adopt } from './looks.ts';
import { addOwnPresets } from './presets.ts';

const loadFormat = () => import('../../stored/preset-file.ts');

/** An edit goes to those of `wanted` that are in the album, and a list to the user's presets. */
export function loadPresetFile(
  workspace: Workspace,
  file: File,
  wanted: readonly (PhotoEntry | undefined)[],
): Promise<void> {
  return attempt(workspace, async () => {
    const content = await (await loadFormat()).readPreset(file);
    const edits = Array.isArray(content) ? content.map(({ edit }) => edit) : [content];
    if (!edits.every((edit) => workspace.canShow(edit))) {
      const message = `${file.name} has steps, masks or a crop, which this editor does not show.`;
      throw new SemisparseError('invalid-settings', message);
    }
    const targets = workspace.album.entries.filter((entry) => wanted.includes(entry));
    try {
      if (Array.isArray(content)) addOwnPresets(workspace, content);
      else adopt(workspace, content, file.name, targets);
    } catch (error) {
      throw naming(file.name, error);
    }
  });
}

export function saveEditToFile(workspace: Workspace): Promise<void> {
  return onceOpen(workspace, async () => {
    const { edit } = workspace;
    download((await loadFormat()).writePreset(edit));
  });
}

export function saveOwnPresetsToFile(workspace: Workspace): Promise<void> {
  return attempt(workspace, async () => {
    download((await loadFormat()).writePresetList(workspace.ownPresets));
  });
}
