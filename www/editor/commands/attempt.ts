import type { Workspace } from '../state/workspace.ts';

/** Runs a command. Nobody waits for its outcome, so a failure becomes a message. */
export async function attempt(workspace: Workspace, command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (error) {
    workspace.fail(error);
  }
}

/** Runs a command on the photo that the user last chose, once that is open. If it fails to, never. */
export async function onceOpen(workspace: Workspace, command: () => unknown): Promise<void> {
  const { loader } = workspace;
  const { wanted } = loader;
  if (workspace.isSwitching) {
    await loader.settle();
    if (loader.current !== wanted) return;
  }
  workspace.commitGesture();
  return attempt(workspace, command);
}
