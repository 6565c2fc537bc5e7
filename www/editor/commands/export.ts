import type { Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';

export function copyResult(workspace: Workspace): Promise<void> {
  return attempt(workspace, async () => {
    const pinned = workspace.loader.wanted?.pin();
    const { copyPicture } = await import('../files/export.ts');
    workspace.messages.confirm('Copying the picture…');
    await copyPicture(workspace, pinned);
    workspace.messages.confirm('Copied the picture.');
  });
}
