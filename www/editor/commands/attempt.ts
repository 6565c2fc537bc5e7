import type { Workspace } from '../state/workspace.ts';

/** Runs a command. Nobody waits for its outcome, so a failure becomes a message. */
export async function attempt(workspace: Workspace, command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (error) {
    workspace.fail(error);
  }
}
