// What the editor does only as a page of its own: use the address, the storage and the window.
import { ATTRIBUTES } from './attributes.ts';
import { offerUndo } from './commands/history.ts';
import { offer } from './commands/looks.ts';
import { erasePhotos, receive } from './commands/photos.ts';
import type { Editor } from './editor.ts';
import './index.ts';
import type { Page, Sample } from './state/ui-state.ts';
import type { Workspace } from './state/workspace.ts';
import { Autosave } from './stored/autosave.ts';
import { readFragment } from './stored/link.ts';
import {
  EXPORT_KEY,
  recallExport,
  recallTheme,
  rememberExport,
  rememberTheme,
} from './stored/preferences.ts';
import { TabSync } from './stored/tab-sync.ts';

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

/** Brings back the last visit's work, and from then on saves each change and shares it with other tabs. */
async function keepAlbum(workspace: Workspace, page: Page): Promise<void> {
  const { album, loader, messages } = workspace;
  // Several copies of the site may share an origin, and a folder is all that tells them apart.
  const name = `semisparse:${new URL('.', location.href).pathname}`;
  const autosave = new Autosave(album, name, () => {
    page.storage = autosave.condition;
    workspace.show({ page });
  });
  page.forget = () => {
    erasePhotos(workspace);
    autosave.sweep();
  };

  const problems = await autosave.restore((id) => {
    if (!loader.wanted) loader.bookmark = id;
  });
  for (const text of problems) messages.post({ kind: 'notice', text });

  const tabs = new TabSync(album, name, (apply) => {
    const { current } = loader;
    apply();
    const { done } = album.history;
    if (
      !current ||
      current.status === 'listed' ||
      !done?.changes.some(({ id }) => id === current.id)
    )
      return;
    offerUndo(workspace, done, `${current.name} was closed in another tab.`);
  });
  const save = (): void => {
    tabs.tell();
    autosave.save();
  };
  album.subscribe(save);
  workspace.subscribe(() => {
    if (loader.current || album.entries.length === 0) autosave.noteOpen(loader.current?.id);
  });
  save();
  // The user may have been away to make room.
  window.addEventListener('focus', () => autosave.retry());
  // A page that the browser has put aside hears nothing meanwhile.
  window.addEventListener('pageshow', async ({ persisted }) => {
    if (!persisted) return;
    await autosave.restore();
    tabs.ask();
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
