import type { Preset } from '../../edit/index.ts';
import type { View } from '../../settings/index.ts';
import { FEATURES, type Feature } from '../attributes.ts';
import type { Layout, Theme } from '../types.ts';
import { TOOL_OPTIONS, type Tool, type ToolOptions } from './tools.ts';

export interface Sample {
  label: string;
  url: string;
  thumbnail: string;
  preset?: Preset | undefined;
  /** It opens in the comparison with L0 smoothing. */
  compares?: boolean | undefined;
}

/** What the editor may do only as a page of its own. */
export interface Page {
  samples: readonly Sample[];
  /** Whether the device keeps the photos. Nothing is said where it was never meant to. */
  storage: 'off' | 'working' | 'full' | 'unavailable';
  /** The browser has promised not to clear them by itself. */
  isPersistent: boolean;
  /** Closes every photo and erases what the device keeps of them. */
  forget(): void;
  chooseTheme(theme: Theme): void;
}

/** How the editor is laid out and what it has open, as opposed to what it does to the photo. */
export interface UiState {
  features: ReadonlySet<Feature>;
  theme: Theme;
  layout: Layout | undefined;
  view: View;
  plot: boolean;
  /** The panes show the paper's filter against L0 smoothing, in place of the layout. */
  compares: boolean;
  tool: Tool;
  options: ToolOptions;
  /** The button or key for the original is held. */
  original: boolean;
  /** Files are being dragged over the editor. */
  dropping: boolean;
  dialog: 'export' | 'export-all' | 'share' | 'help' | undefined;
  page: Page | undefined;
}

export const INITIAL_UI: Readonly<UiState> = {
  features: new Set(FEATURES),
  theme: 'auto',
  layout: undefined,
  view: 'result',
  plot: false,
  compares: false,
  tool: 'adjust',
  options: TOOL_OPTIONS,
  original: false,
  dropping: false,
  dialog: undefined,
  page: undefined,
};
