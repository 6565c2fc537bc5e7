// Giving photos an edit from elsewhere: from the open photo, a preset file or a link.
import type { Edit } from '../../edit/index.ts';
import { editing } from '../document/album.ts';
import { type EditState, stateOf } from '../document/edit-state.ts';
import { hasEmptyMask, withEdit, withLook } from '../document/looks.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import { naming } from '../failure.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt, onceOpen } from './attempt.ts';
import { performWithUndo } from './history.ts';

export function applyToAll(workspace: Workspace): void {
  void onceOpen(workspace, () => {
    const { entries } = workspace.album;
    const { state } = workspace.resolved;
    const others = entries.filter((entry) => entry !== workspace.loader.current);
    const confirmation = `Applied to all ${entries.length} photos.`;
    editEach(workspace, others, (own) => withLook(own, state), 'Apply to all', confirmation);
  });
}

/** Gives an edit to these photos, or, with none, to those that are opened next. */
export function adopt(
  workspace: Workspace,
  edit: Edit,
  origin: string,
  entries: readonly PhotoEntry[],
): void {
  workspace.commitGesture();
  const source = stateOf(edit);
  if (entries.length === 0) {
    workspace.start = source;
    workspace.messages.confirm(`Photos will open with the settings from ${origin}.`);
    return;
  }
  const count = entries.length > 1 ? ` to ${entries.length} photos` : '';
  const confirmation = `Applied the settings from ${origin}${count}.`;
  editEach(workspace, entries, (own) => withEdit(own, source), `Apply ${origin}`, confirmation);
}

/** Gives an edit to the photos that are opened next, and leaves it to the user for the rest. */
export function offer(workspace: Workspace, edit: Edit, origin: string): void {
  const { album, loader, messages } = workspace;
  if (album.entries.length === 0) {
    adopt(workspace, edit, origin, []);
    return;
  }
  workspace.start = stateOf(edit);
  const toOne = {
    label: 'Apply to this photo',
    run: () => adopt(workspace, edit, origin, loader.wanted ? [loader.wanted] : []),
  };
  const toAll = {
    label: 'Apply to every photo',
    run: () => adopt(workspace, edit, origin, album.entries),
  };
  messages.post({
    kind: 'notice',
    text: `New photos will open with the settings from ${origin}. Yours keep their own.`,
    actions: album.entries.length > 1 ? [toOne, toAll] : [toOne],
  });
}

function editEach(
  workspace: Workspace,
  entries: readonly PhotoEntry[],
  revision: (own: EditState) => EditState,
  label: string,
  confirmation: string,
): void {
  void attempt(workspace, () => {
    const changes = entries.flatMap((entry) => {
      try {
        return editing(entry, revision(entry.state));
      } catch (error) {
        throw naming(entry.name, error);
      }
    });
    const unpainted = changes.filter(
      (change) => change.kind === 'state' && change.after.steps.some(hasEmptyMask),
    );
    performWithUndo(workspace, label, changes, confirmation);
    if (unpainted.length === 0) return;
    const which = unpainted.length > 1 ? `${unpainted.length} photos have` : 'one photo has';
    const text = `Brush strokes stay with their own photo, so ${which} a step with an empty mask. It does nothing until you paint on it.`;
    workspace.messages.post({ kind: 'notice', text });
  });
}
