import type { Action, Change } from '../document/history.ts';
import type { Workspace } from '../state/workspace.ts';

export function undo(workspace: Workspace): void {
  workspace.release();
  turn(workspace, workspace.history.done);
}

export function redo(workspace: Workspace): void {
  workspace.release();
  turn(workspace, workspace.history.undone);
}

/** Does an action whose outcome may be out of sight, says so, and offers to undo it. */
export function performAloud(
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

/** Also opens a photo that it concerns, so that no undo goes unseen. */
function turn({ album, roll }: Workspace, action: Action | undefined): void {
  if (!action) return;
  const { wanted } = roll;
  album.turn(action);
  const concerned = album.shots.filter((shot) => action.changes.some(({ id }) => id === shot.id));
  if (wanted && concerned.includes(wanted)) return;
  const shot = concerned.find(({ id }) => id === action.photo) ?? concerned[0];
  if (shot && shot !== roll.opening) roll.select(shot);
}
