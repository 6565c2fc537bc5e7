// Giving photos an edit from elsewhere: from the open photo, a preset file or a link.
import type { Edit } from '../../edit/index.ts';
import { treating } from '../document/album.ts';
import { withEdit, withLook } from '../document/looks.ts';
import type { Shot } from '../document/shot.ts';
import { type Treatment, treatmentOf } from '../document/treatment.ts';
import { naming } from '../failure.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';
import { performAloud } from './history.ts';

export function applyToAll(workspace: Workspace): void {
  workspace.release();
  const { shots, current } = workspace.roll;
  const { treatment } = workspace.shown;
  const others = shots.filter((shot) => shot !== current);
  const confirmation = `Applied to all ${shots.length} photos.`;
  treatEach(workspace, others, (own) => withLook(own, treatment), 'Apply to all', confirmation);
}

/** Gives an edit to these photos, or, with none, to those that are opened next. */
export function adopt(
  workspace: Workspace,
  edit: Edit,
  origin: string,
  shots: readonly Shot[],
): void {
  workspace.release();
  const source = treatmentOf(edit);
  if (shots.length === 0) {
    workspace.start = source;
    workspace.messages.confirm(`Photos will open with the settings from ${origin}.`);
    return;
  }
  const count = shots.length > 1 ? ` to ${shots.length} photos` : '';
  const confirmation = `Applied the settings from ${origin}${count}.`;
  treatEach(workspace, shots, (own) => withEdit(own, source), `Apply ${origin}`, confirmation);
}

/** Gives an edit to the photos that are opened next, and leaves it to the user for the rest. */
export function offer(workspace: Workspace, edit: Edit, origin: string): void {
  const { roll, messages } = workspace;
  if (roll.shots.length === 0) {
    adopt(workspace, edit, origin, []);
    return;
  }
  workspace.start = treatmentOf(edit);
  const toOne = {
    label: 'Apply to this photo',
    run: () => adopt(workspace, edit, origin, roll.wanted ? [roll.wanted] : []),
  };
  const toAll = {
    label: 'Apply to every photo',
    run: () => adopt(workspace, edit, origin, roll.shots),
  };
  messages.post({
    kind: 'notice',
    text: `New photos will open with the settings from ${origin}. Yours keep their own.`,
    actions: roll.shots.length > 1 ? [toOne, toAll] : [toOne],
  });
}

function treatEach(
  workspace: Workspace,
  shots: readonly Shot[],
  revision: (own: Treatment) => Treatment,
  label: string,
  confirmation: string,
): void {
  void attempt(workspace, () => {
    const changes = shots.flatMap((shot) => {
      try {
        return treating(shot, revision(shot.treatment));
      } catch (error) {
        throw naming(shot.name, error);
      }
    });
    performAloud(workspace, label, changes, confirmation);
  });
}
