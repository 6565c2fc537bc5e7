// The element's public face. Nothing here may import Lit, which the package's users do not have.

import type { ExportFormat, ExportMetadata } from '../codec/formats.ts';
import type { SemisparseError } from '../core/error.ts';
import type { Edit } from '../edit/types.ts';
import type { Effect, Settings, View } from '../settings/types.ts';

export type Layout = 'side-by-side' | 'wipe' | 'single';

export type Theme = 'auto' | 'light' | 'dark';

export interface ExportOptions {
  /** `"png"` if missing. */
  format?: ExportFormat;
  /** For JPEG and WebP, from 1 to 100, as in `encode`. */
  quality?: number;
  /** If missing, 16 for TIFF, and for a PNG of a source that has more than 8. */
  bitDepth?: 8 | 16;
  /** Reduces the picture to this many pixels on its longer side. It is never enlarged. */
  longSide?: number;
  /** `"all"` if missing, as in `encode`. */
  metadata?: ExportMetadata;
  /** With all metadata, keeps where the photo was taken. */
  keepLocation?: boolean;
  /** `"result"` if missing. */
  view?: View;
  signal?: AbortSignal;
}

/** Only `change` bubbles. */
export interface EditorEvents {
  /**
   * The edit changed, or the step whose `settings` show, other than by the host's setting them. A
   * drag or a stroke is one change.
   */
  change: CustomEvent<{ settings: Settings; edit: Edit }>;
  /** How much of the full-size preview, or of an export, is done: from 0 to 1. */
  progress: CustomEvent<{ task: 'preview' | 'export'; fraction: number }>;
  /** A quick draft or the true result is on screen. */
  render: CustomEvent<{ stage: 'draft' | 'final' }>;
  /** Something failed, and the editor says so to its user. The open picture stays. */
  error: CustomEvent<SemisparseError>;
}

/**
 * `<semi-sparse-editor>`. Each property is also an attribute. A value that is not valid fires
 * `error` and changes nothing; `undefined` brings back the default.
 *
 * CSS properties: `--semisparse-accent`, `-background`, `-surface`, `-stage`, `-text`, `-muted`,
 * `-border`, `-radius` and `-font`. Parts: `toolbar`, `welcome`, `viewer`, `panel`, `filmstrip`
 * and `messages`.
 */
export interface SemiSparseEditor extends HTMLElement {
  /** The address of a picture to open, as by `open`. Removing it closes that picture. */
  src: string | undefined;
  /** Choosing an effect brings its defaults, but for `alpha`, `lambda`, `kappa` and `gain` if set. */
  effect: Effect | undefined;
  alpha: number | undefined;
  lambda: number | undefined;
  kappa: number | undefined;
  gain: number | undefined;
  /**
   * The selected step's settings, and those in which the next picture opens. Setting replaces all,
   * so a missing field takes its default. As an attribute it is JSON, and the five above win.
   * Settings equal to those last set change nothing, so that a host's render keeps a user's edits.
   * While no step is on, they read as settings that change nothing.
   */
  settings: Settings;
  /**
   * The open picture's steps and frame, as `apply` takes them, and those in which the next one opens.
   * As an attribute it is JSON. An edit equal to the one last set changes nothing.
   */
  get edit(): Edit;
  set edit(value: Edit | undefined);
  /** `"side-by-side"` by default, or `"wipe"` when `controls` has no `views`. */
  layout: Layout | undefined;
  /** `"auto"`, the default, follows the system. */
  theme: Theme | undefined;
  /**
   * Which parts show: `"all"` (the default), `"none"` for a bare before/after picture, or some of
   * `open views history share export presets effects sliders filmstrip steps mask heal crop`,
   * separated by spaces.
   */
  controls: string | undefined;

  /** Shows a picture, in place of the last one that the host opened. */
  open(source: Blob | string | URL): Promise<void>;
  /**
   * The picture that is open or opening, as a file named after its source. It has the
   * edit of the moment of the call, whatever is opened or changed meanwhile.
   */
  export(options?: ExportOptions): Promise<File>;

  addEventListener<Type extends keyof Events>(
    type: Type,
    listener: (this: SemiSparseEditor, event: Events[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget['addEventListener']>): void;
  removeEventListener<Type extends keyof Events>(
    type: Type,
    listener: (this: SemiSparseEditor, event: Events[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<EventTarget['removeEventListener']>): void;
}

type Events = EditorEvents & Omit<HTMLElementEventMap, keyof EditorEvents>;

declare global {
  interface HTMLElementTagNameMap {
    'semi-sparse-editor': SemiSparseEditor;
  }
}
