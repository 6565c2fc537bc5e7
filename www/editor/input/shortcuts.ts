import type { Viewer } from '../../viewer/viewer.ts';
import { type Feature, LAYOUTS } from '../attributes.ts';
import { openDialog } from '../commands/dialogs.ts';
import { copyResult } from '../commands/export.ts';
import { redo, undo } from '../commands/history.ts';
import { browse, openNeighbour } from '../commands/photos.ts';
import { openTool, resizeBrush, setOptions } from '../commands/tools.ts';
import { chooseView, compare } from '../commands/views.ts';
import { focusTool } from '../parts/focus.ts';
import type { Tool, ToolOptions } from '../state/tools.ts';
import type { Workspace } from '../state/workspace.ts';

interface Shortcut {
  /** The first is the one to show. "Mod" is Ctrl, or Command on a Mac. */
  keys: string[];
  label: string;
  /** Without this part of the editor, the key is the host's. */
  feature?: Feature;
  /** Whether the key has a use while no photo is open. */
  worksEmpty?(workspace: Workspace): boolean;
  /** Whether it has one now, if that depends on the tool in use. */
  applies?(workspace: Workspace): boolean;
  run(workspace: Workspace, viewer: Viewer | null): void;
}

/** With the mouse on the picture, the tool is meant for it. Otherwise it is for the keys. */
function selectTool(tool: Tool, options: Partial<ToolOptions> = {}): Shortcut['run'] {
  return (workspace, viewer) => {
    openTool(workspace, tool);
    setOptions(workspace, options);
    if (viewer && !viewer.matches(':hover')) focusTool(viewer);
  };
}

const hasBrush = ({ tool }: Workspace): boolean => tool === 'mask' || tool === 'heal';

export const SHORTCUTS: readonly Shortcut[] = [
  { keys: ['Mod+O'], label: 'Open photos', feature: 'open', worksEmpty: () => true, run: browse },
  {
    keys: ['Mod+S'],
    label: 'Export',
    feature: 'export',
    run: (workspace) => openDialog(workspace, 'export'),
  },
  { keys: ['Mod+C'], label: 'Copy the result', feature: 'export', run: copyResult },
  {
    keys: ['Mod+Z'],
    label: 'Undo',
    feature: 'history',
    worksEmpty: ({ history }) => history.canUndo,
    run: undo,
  },
  {
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    label: 'Redo',
    feature: 'history',
    worksEmpty: ({ history }) => history.canRedo,
    run: redo,
  },
  {
    keys: ['['],
    label: 'Previous photo',
    feature: 'filmstrip',
    run: (workspace) => openNeighbour(workspace, -1),
  },
  {
    keys: [']'],
    label: 'Next photo',
    feature: 'filmstrip',
    run: (workspace) => openNeighbour(workspace, 1),
  },
  {
    keys: ['O', '\\'],
    label: 'Original, while held',
    feature: 'views',
    run: (workspace) => workspace.setUi({ original: true }),
  },
  {
    keys: ['V'],
    label: 'Next layout',
    feature: 'views',
    run: (workspace) => {
      const next = (LAYOUTS.indexOf(workspace.layout) + 1) % LAYOUTS.length;
      chooseView(workspace, { layout: LAYOUTS[next], tool: 'adjust' });
    },
  },
  {
    keys: ['L'],
    label: 'Line plot',
    feature: 'views',
    run: (workspace) => workspace.setUi({ plot: !workspace.ui.plot, tool: 'adjust' }),
  },
  {
    keys: ['K'],
    label: 'Compare with L0',
    feature: 'views',
    run: (workspace) => compare(workspace, !workspace.isComparing),
  },
  {
    keys: ['M'],
    label: 'Mask; show or hide it',
    feature: 'mask',
    run: (workspace, viewer) => {
      const showsMask = workspace.tool !== 'mask' || !workspace.ui.options.showsMask;
      selectTool('mask', { showsMask })(workspace, viewer);
    },
  },
  { keys: ['B'], label: 'Brush', feature: 'mask', run: selectTool('mask', { maskTool: 'brush' }) },
  {
    keys: ['E'],
    label: 'Eraser',
    feature: 'mask',
    run: selectTool('mask', { maskTool: 'eraser' }),
  },
  { keys: ['H'], label: 'Heal', feature: 'heal', run: selectTool('heal') },
  { keys: ['C'], label: 'Crop', feature: 'crop', run: selectTool('crop') },
  {
    keys: [','],
    label: 'Smaller brush',
    applies: hasBrush,
    run: (workspace) => resizeBrush(workspace, -1),
  },
  {
    keys: ['.'],
    label: 'Larger brush',
    applies: hasBrush,
    run: (workspace) => resizeBrush(workspace, 1),
  },
  {
    keys: ['Esc'],
    label: 'Put the tool down',
    applies: ({ hasOverlay }) => hasOverlay,
    run: (workspace) => openTool(workspace, workspace.ui.options.horizon ? 'crop' : 'adjust'),
  },
  { keys: ['+', '='], label: 'Zoom in', run: (_, viewer) => viewer?.navigation?.zoomIn() },
  { keys: ['-'], label: 'Zoom out', run: (_, viewer) => viewer?.navigation?.zoomOut() },
  { keys: ['0'], label: 'Fit', run: (_, viewer) => viewer?.navigation?.fit() },
  { keys: ['1'], label: 'Actual size', run: (_, viewer) => viewer?.navigation?.actualSize() },
  {
    keys: ['?'],
    label: 'Help',
    feature: 'views',
    worksEmpty: () => true,
    run: (workspace) => openDialog(workspace, 'help'),
  },
];

/** `zone` is the editor, or the whole document where the editor is the page. */
export function listenForKeys(
  workspace: Workspace,
  zone: HTMLElement,
  viewer: () => Viewer | null,
  signal: AbortSignal,
): void {
  const press = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || workspace.ui.dialog) return;
    const chord = chordOf(event);
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(chord));
    if (!shortcut || isForText(event, chord)) return;
    if (shortcut.feature && !workspace.has(shortcut.feature)) return;
    if (!workspace.loader.photo && !shortcut.worksEmpty?.(workspace)) return;
    if (shortcut.applies?.(workspace) === false) return;
    event.preventDefault();
    if (chord === 'Mod+S') enterTyping(event);
    if (!event.repeat || chord !== 'Mod+C') shortcut.run(workspace, viewer());
  };
  const release = (): void => {
    if (workspace.ui.original) workspace.setUi({ original: false });
  };
  zone.addEventListener('keydown', press, { signal });
  zone.addEventListener('keyup', release, { signal });
  window.addEventListener('blur', release, { signal });
}

function chordOf({ key = '', ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === 'Escape' ? 'Esc' : key.toUpperCase();
  // Many layouts need AltGr (reported as Ctrl and Alt) or Option for brackets and the backslash.
  if (altKey) return /^[[\]\\]$/.test(name) && !metaKey ? name : '';
  return ctrlKey || metaKey ? `Mod+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

/**
 * Typing, and copying selected text, come before any shortcut. A menu does not: a letter would
 * choose one of its options, and O the original for good.
 */
function isForText(event: KeyboardEvent, chord: string): boolean {
  const isField = fieldOf(event) !== undefined;
  if (chord === 'Mod+C') return isField || Boolean(getSelection()?.toString());
  return isField && !chord.startsWith('Mod+');
}

/** A number that has been typed but not entered belongs in what is saved. */
function enterTyping(event: KeyboardEvent): void {
  const field = fieldOf(event);
  field?.blur();
  field?.focus();
}

function fieldOf(event: KeyboardEvent): HTMLElement | undefined {
  const [target] = event.composedPath();
  const isField = target instanceof HTMLElement && target.matches('input[type=text], textarea');
  return isField ? target : undefined;
}
