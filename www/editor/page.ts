// What the editor does only as a page of its own: use the address, the storage and the window.

import { ATTRIBUTES, THEMES } from './attributes.ts';
import { adopt, close, receive } from './commands/photos.ts';
import type { Editor } from './editor.ts';
import { readFragment } from './stored/preset-file.ts';
import './index.ts';
import type { Page, Sample, Workspace } from './state/workspace.ts';
import { Storage } from './stored/storage.ts';
import type { Theme } from './types.ts';

export type { Sample };

const THEME_KEY = 'semisparse:theme';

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
  const storage = isPersonal ? new Storage() : undefined;
  const page: Page = {
    samples: options.samples,
    storage: storage ? 'keeping' : 'off',
    forget: () => {
      close(workspace, workspace.roll.shots, 'Closed every photo and erased it from this device.');
      storage?.clear().catch(() => {});
    },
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

  if (storage) await keep(workspace, storage, page);
  await workspace.roll.settle();
  followLink(workspace);
  window.addEventListener('hashchange', () => followLink(workspace));
  // An installed copy can be chosen to open files with.
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(async ({ files }) => {
    if (files.length > 0)
      await receive(workspace, await Promise.all(files.map((f) => f.getFile())));
  });
}

/** Brings back the last visit's photos, and from then on saves each change. */
async function keep(workspace: Workspace, storage: Storage, page: Page): Promise<void> {
  const { roll, messages } = workspace;
  const giveUp = (): void => {
    if (page.storage === 'unavailable') return;
    page.storage = 'unavailable';
    workspace.show({ page });
  };
  try {
    const { shots, current, unreadable } = await storage.restore();
    if (shots.length > 0 && !roll.current && !roll.opening) roll.select(current ?? shots[0]);
    roll.insert(shots, 0);
    for (const name of unreadable) {
      const text = `${name} could not be brought back: its record is damaged or from a newer version.`;
      messages.post({ kind: 'notice', text });
    }
  } catch {
    giveUp();
    return;
  }
  const save = (): void => void storage.save(roll).catch(giveUp);
  workspace.subscribe(save);
  save();
}

function followLink(workspace: Workspace): void {
  try {
    const settings = readFragment(location.hash);
    if (!settings) return;
    adopt(workspace, settings, 'the link');
  } catch (error) {
    workspace.fail(error);
  }
  // Otherwise a reload would undo whatever the user did next.
  history.replaceState(history.state, '', location.pathname + location.search);
}

function recallTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(THEME_KEY);
    return THEMES.find((theme) => theme === stored);
  } catch {
    return undefined;
  }
}

function rememberTheme(theme: Theme): void {
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // The choice then lasts until the page is closed.
  }
}
