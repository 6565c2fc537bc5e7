import type { Action, Change } from '../document/history.ts';
import type { Workspace } from '../state/workspace.ts';

export function undo(workspace: Workspace): void {
  workspace.commitGesture();
  replay(workspace, 'undo', workspace.history.done);
}

export function redo(workspace: Workspace): void {
  workspace.commitGesture();
  replay(workspace, 'redo', workspace.history.undone);
}

/** Does an action whose outcome may be out of sight, says so, and offers to undo it. */
export function performWithUndo(
  workspace: Workspace,
  label: string,
  changes: readonly Change[],
  confirmation: string,
): void {
  const action = workspace.perform(label, changes);
  if (action) offerUndo(workspace, action, confirmation);
  else workspace.messages.confirm(confirmation);
}

export function offerUndo(workspace: Workspace, { id }: Action, text: string): void {
  workspace.messages.post({
    kind: 'confirmation',
    text,
    actions: [{ label: 'Undo', run: () => undo(workspace) }],
    holds: () => workspace.history.done?.id === id,
  });
}

/** Also opens a photo that it concerns, and says why, so that no undo goes unseen. */
function replay(
  { album, loader, messages }: Workspace,
  way: 'undo' | 'redo',
  action: Action | undefined,
): void {
  if (!action) return;
  const { wanted } = loader;
  album[way](action);
  const concerned = album.entries.filter((entry) =>
    action.changes.some(({ id }) => id === entry.id),
  );
  if (wanted && concerned.includes(wanted)) return;
  const entry = concerned.find(({ id }) => id === action.photo) ?? concerned[0];
  if (!entry) return;
  if (entry !== loader.opening) loader.select(entry);
  const place = action.changes.some(({ kind }) => kind === 'state') ? ` in ${entry.name}` : '';
  messages.confirm(`${way === 'undo' ? 'Undid' : 'Redid'} “${action.label}”${place}.`);
}
