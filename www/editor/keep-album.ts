// Brings back the last visit's work, and from then on saves each change and shares it with other tabs.
import { offerUndo } from './commands/history.ts';
import { erasePhotos } from './commands/photos.ts';
import type { Stamp } from './document/stamp.ts';
import type { Page } from './state/ui-state.ts';
import type { Workspace } from './state/workspace.ts';
import { Autosave } from './stored/autosave.ts';
import { OlderImport } from './stored/older/older-import.ts';
import { ShapeTable } from './stored/shape-table.ts';
import { TabSync } from './stored/tab-sync.ts';

export async function keepAlbum(workspace: Workspace, page: Page): Promise<void> {
  const { album, loader, messages } = workspace;
  // Several copies of the site may share an origin, and a folder is all that tells them apart.
  const folder = new URL('.', location.href).pathname;
  const name = `semisparse-3:${folder}`;
  const report = (changes: Partial<Page>): void =>
    workspace.setUi({ page: Object.assign(page, changes) });

  const shapes = new ShapeTable();
  const older = new OlderImport(album, `semisparse:${folder}`, shapes);
  const autosave: Autosave = new Autosave(album, name, shapes, {
    changed: () => report({ storage: autosave.condition }),
    wrote: watchPersistence((isPersistent) => report({ isPersistent })),
    idle: () => older.release((id) => autosave.hasFailed(id)),
  });
  page.forget = () => {
    erasePhotos(workspace);
    void autosave.sweep();
    older.sweep();
  };

  const posted = new Set<string>();
  const notify = (notices: string[]): void => {
    for (const text of notices) if (!posted.has(text)) messages.post({ kind: 'notice', text });
    for (const text of notices) posted.add(text);
  };
  const reopen = (id: Stamp | undefined): void => {
    if (!loader.wanted) loader.bookmark = id;
  };
  notify(await autosave.restore(reopen));

  const tabs = new TabSync(album, name, shapes, (apply) => noticingClose(workspace, apply));
  const save = (): void => {
    tabs.sendChanges();
    autosave.save();
  };
  album.subscribe(save);
  workspace.subscribe(() => {
    if (loader.current || album.entries.length === 0) autosave.noteOpen(loader.current?.id);
  });
  save();
  // The user may have been away to make room, to clear the site's data, or in an older tab.
  window.addEventListener('focus', async () => {
    void autosave.verify();
    notify(await older.run());
  });
  // A page that the browser has put aside hears nothing meanwhile.
  window.addEventListener('pageshow', async ({ persisted }) => {
    if (!persisted) return;
    await autosave.restore();
    tabs.ask();
  });
  notify(await older.run(reopen));
}

/** Offers to undo another tab's change, if that closes the photo which is open here. */
function noticingClose(workspace: Workspace, apply: () => void): void {
  const { current } = workspace.loader;
  apply();
  const { done } = workspace.history;
  if (!current || current.status === 'listed') return;
  if (!done?.changes.some(({ id }) => id === current.id)) return;
  offerUndo(workspace, done, `${current.name} was closed in another tab.`);
}

/**
 * Tells whether the browser has promised not to clear the site unasked, and gives a way to ask for
 * that. Firefox puts the question to the user, so it is asked once, and only with something to keep.
 */
function watchPersistence(report: (isPersistent: boolean) => void): () => void {
  let hasAsked = false;
  navigator.storage?.persisted?.().then((isPersistent) => hasAsked || report(isPersistent), noop);
  return () => {
    if (!hasAsked) navigator.storage?.persist?.().then(report, noop);
    hasAsked = true;
  };
}

function noop(): void {}
