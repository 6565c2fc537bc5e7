// What the editor does only as a page of its own: use the address, the storage and the window.
import { ATTRIBUTES } from './attributes.ts';
import { offer } from './commands/looks.ts';
import { erasePhotos, receive } from './commands/photos.ts';
import type { Editor } from './editor.ts';
import './index.ts';
import { keepAlbum } from './keep-album.ts';
import type { Page, Sample } from './state/ui-state.ts';
import type { Workspace } from './state/workspace.ts';
import { readFragment } from './stored/link.ts';
import {
  EXPORT_KEY,
  recallExport,
  recallTheme,
  rememberExport,
  rememberTheme,
} from './stored/preferences.ts';

export type { Sample };

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

export async function runAsPage(element: Element, options: { samples: Sample[] }): Promise<void> {
  const editor = element as Editor;
  const { workspace } = editor;
  const parameters = new URLSearchParams(location.search);
  // A frame belongs to somebody else's page. `src` asks for one picture, not the user's own, and
  // `controls` may leave no way to reach or clear those.
  const isPersonal = window.top === window && !parameters.has('src') && !parameters.has('controls');
  const page: Page = {
    samples: options.samples,
    storage: isPersonal ? 'working' : 'off',
    isPersistent: false,
    forget: () => erasePhotos(workspace),
    chooseTheme: (theme) => {
      editor.theme = theme;
      if (isPersonal) rememberTheme(theme);
    },
  };
  editor.becomePage(page);
  if (isPersonal) editor.theme = recallTheme();
  for (const name of ATTRIBUTES) {
    const value = parameters.get(name);
    if (value !== null) editor.setAttribute(name, value);
  }

  if (isPersonal) {
    keepExportChoices(workspace);
    await keepAlbum(workspace, page);
  }
  followLink(editor);
  window.addEventListener('hashchange', () => followLink(editor));
  // An installed copy can be chosen to open files with.
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(async ({ files }) => {
    if (files.length > 0)
      await receive(workspace, await Promise.all(files.map((f) => f.getFile())));
  });
}

function keepExportChoices(workspace: Workspace): void {
  let kept = workspace.exportChoices;
  const recall = (): void => {
    kept = recallExport();
    workspace.exportChoices = kept;
  };
  recall();
  window.addEventListener('storage', ({ key }) => key === EXPORT_KEY && recall());
  workspace.subscribe(() => {
    if (workspace.exportChoices === kept) return;
    kept = workspace.exportChoices;
    rememberExport(kept);
  });
}

/** A link changes no photo of the user's own unasked. One that the address names is another matter. */
function followLink(editor: Editor): void {
  const { workspace } = editor;
  try {
    const edit = readFragment(location.hash);
    if (!edit) return;
    if (workspace.loader.wanted?.isFromHost) editor.edit = edit;
    else offer(workspace, edit, 'the link');
  } catch (error) {
    workspace.fail(error);
  }
  // Otherwise every reload would bring it up again. A frame is meant to start as it was written.
  if (window.top === window)
    history.replaceState(history.state, '', location.pathname + location.search);
}
