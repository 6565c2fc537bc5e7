import { isSame } from '../../core/same.ts';
import {
  checkEditSize,
  type Edit,
  type Frame,
  type Preset,
  type ResolvedEdit,
} from '../../edit/index.ts';
import type { Photo } from '../../engine/photo.ts';
import {
  EFFECTS,
  type LabelledView,
  type ResolvedSettings,
  type View,
  viewsOf,
} from '../../settings/index.ts';
import type { Feature } from '../attributes.ts';
import { Album, editing } from '../document/album.ts';
import { type EditState, editOf, isSingleEffect, stateOf } from '../document/edit-state.ts';
import type { Action, Change, History } from '../document/history.ts';
import { isHealing } from '../document/looks.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import { type Resolved, type ResolvedStepState, resolveState } from '../document/resolved.ts';
import { asFailure, detailsOf, isCancelled } from '../failure.ts';
import type { EditorEvents, Layout } from '../types.ts';
import { Comparison } from './comparison.ts';
import type { ExportChoices } from './export-choices.ts';
import { Messages } from './messages.ts';
import { PhotoLoader } from './photo-loader.ts';
import { ThumbnailQueue } from './thumbnail-queue.ts';
import { TOOLS, type Tool } from './tools.ts';
import { INITIAL_UI, type UiState } from './ui-state.ts';

/** What a workspace needs from the element around it. */
export interface WorkspaceHost {
  emit<Type extends keyof EditorEvents>(type: Type, detail: EditorEvents[Type]['detail']): void;
  /** Brings up the system's file dialog. */
  chooseFiles(kind: 'photo' | 'photos' | 'preset'): void;
  load(entry: PhotoEntry, signal?: AbortSignal): Promise<Photo>;
}

/** A drag or a stroke that is under way. It shows, but is no action until it is let go. */
interface Gesture {
  label: string;
  entry: PhotoEntry;
  resolved: Resolved;
}

/** All the state of one editor. Commands change it; parts read it, and redraw when it changes. */
export class Workspace {
  readonly emit: WorkspaceHost['emit'];
  readonly chooseFiles: WorkspaceHost['chooseFiles'];
  readonly album = new Album();
  readonly loader: PhotoLoader;
  readonly messages = new Messages(() => this.#changed());
  readonly comparison = new Comparison({
    changed: () => this.#changed(),
    failed: (error) => this.fail(error),
  });
  ui = INITIAL_UI;
  exportChoices: Readonly<ExportChoices> = {};

  readonly #listeners = new Set<() => void>();
  #start = stateOf({ steps: [{}] });
  #resolvedStart = resolveState(this.#start, false);
  #gesture: Gesture | undefined;
  #interruptions = 0;
  /** What the host knows of. */
  #announced = this.#resolvedStart;
  #isQuiet = false;

  constructor({ emit, chooseFiles, load }: WorkspaceHost) {
    this.emit = emit;
    this.chooseFiles = chooseFiles;
    this.loader = new PhotoLoader(this.album, {
      load,
      changed: () => this.#changed(),
      failed: (error) => this.fail(error),
      noticed: (text) => this.messages.post({ kind: 'notice', text }),
    });
    const thumbnails = new ThumbnailQueue(this.album, this.loader);
    this.subscribe(() => thumbnails.update());
  }

  /** The edit state in which photos open. It stands in for a photo's own while none is open. */
  get start(): EditState {
    return this.#start;
  }
  set start(state: EditState) {
    this.#resolvedStart = resolveState(state, false);
    this.#start = state;
    this.#changed();
  }

  /** The open photo's edit state, with the gesture that is under way. */
  get resolved(): Resolved {
    return this.#gesture?.resolved ?? this.#committed;
  }

  get edit(): ResolvedEdit {
    return this.resolved.edit;
  }

  get steps(): readonly ResolvedStepState[] {
    return this.resolved.state.steps;
  }

  get selected(): number {
    return this.resolved.state.selected;
  }

  get step(): ResolvedStepState | undefined {
    return this.resolved.step;
  }

  get settings(): ResolvedSettings {
    return this.resolved.settings;
  }

  get frame(): Frame {
    return this.resolved.state.frame;
  }

  get isPreviewing(): boolean {
    return this.#gesture !== undefined;
  }

  /** The photo on screen has been left for one that is still opening. Nothing may change it. */
  get isSwitching(): boolean {
    const { current, opening } = this.loader;
    return Boolean(current && opening && opening !== current);
  }

  /** What the controls act on. When it changes, a drag that is under way is over. */
  get subject(): string {
    return `${this.loader.wanted?.id} ${this.step?.id} ${this.#interruptions}`;
  }

  get history(): History {
    return this.album.history;
  }

  get ownPresets(): readonly Preset[] {
    return this.album.presets;
  }

  /** The tools that the host offers. */
  get tools(): Tool[] {
    return TOOLS.filter((tool) => tool === 'adjust' || this.has(tool));
  }

  get tool(): Tool {
    return this.tools.includes(this.ui.tool) ? this.ui.tool : 'adjust';
  }

  get hasLightTools(): boolean {
    return Boolean(EFFECTS[this.settings.effect].hasLightTools);
  }

  get isPickingGrey(): boolean {
    return this.ui.options.picksGrey && this.tool === 'adjust' && this.hasLightTools;
  }

  /** Whether a tool lies over the picture, which is then shown alone. */
  get hasOverlay(): boolean {
    return this.tool !== 'adjust' || this.isPickingGrey;
  }

  get isComparing(): boolean {
    return this.ui.compares && this.tool === 'adjust' && this.has('views');
  }

  get layout(): Layout {
    return this.ui.layout ?? (this.has('views') ? 'side-by-side' : 'wipe');
  }

  /** The views that the layout can show alone. A wipe has the original on its other side. */
  get views(): readonly LabelledView[] {
    const { views } = viewsOf(this.step?.settings.effect);
    return views.filter(({ view }) => this.layout !== 'wipe' || view !== 'original');
  }

  get view(): View {
    return this.views.find(({ view }) => view === this.ui.view)?.view ?? 'result';
  }

  get #committed(): Resolved {
    return this.loader.current?.resolved ?? this.#resolvedStart;
  }

  has(...features: Feature[]): boolean {
    return features.some((feature) => this.ui.features.has(feature));
  }

  /**
   * Whether the controls can show all of an edit. Where steps and masks are hidden it stays flat,
   * so that a host's `settings` describe the whole of it.
   */
  canShow(edit: Edit): boolean {
    if (this.has('steps')) return true;
    const { steps, frame } = stateOf(edit);
    const shown = steps.map((step) => (this.has('mask') ? { ...step, mask: undefined } : step));
    const hidden = this.has('heal') ? shown.filter((step) => !isHealing(step)) : shown;
    return isSingleEffect({ steps: hidden, frame: this.has('crop') ? {} : frame });
  }

  /** Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  setUi(changes: Partial<UiState>): void {
    this.ui = { ...this.ui, ...changes };
    this.loader.holdsOne = !this.has('filmstrip');
    this.#changed();
  }

  chooseExport(changes: ExportChoices): void {
    this.exportChoices = { ...this.exportChoices, ...changes };
    this.#changed();
  }

  /** Shows an edit state of the open photo for as long as a gesture lasts. */
  preview(label: string, state: EditState): void {
    const entry = this.loader.current;
    if (!entry || this.isSwitching) return;
    checkEditSize(editOf(state));
    this.#gesture = {
      label,
      entry,
      resolved: resolveState(state, Boolean(entry.hdr), this.resolved),
    };
    this.#changed();
  }

  /** Gives the open photo an edit state, in place of the gesture that led to it. */
  commit(label: string, state: EditState): void {
    const entry = this.loader.current;
    const changes = entry && !this.isSwitching ? editing(entry, state) : [];
    this.#gesture = undefined;
    this.perform(label, changes);
  }

  /** Does one action, unless it would change nothing. */
  perform(label: string, changes: readonly Change[]): Action | undefined {
    const action = this.album.perform(label, changes, this.loader.current);
    if (!action) this.#changed();
    return action;
  }

  /** Ends a gesture where it is, as if it were let go. */
  commitGesture(): void {
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = undefined;
    this.#interruptions++;
    const { label, entry, resolved } = gesture;
    if (!this.album.perform(label, editing(entry, resolved.state), entry)) this.#changed();
  }

  /** Ends a gesture as if it had never begun. */
  cancelGesture(): void {
    this.#gesture = undefined;
    this.#changed();
  }

  /** Makes a change of the host's own, of which the host is therefore not told. */
  quietly(change: () => void): void {
    this.#isQuiet = true;
    try {
      change();
    } finally {
      this.#isQuiet = false;
    }
  }

  /** Tells the user and the host. */
  fail(error: unknown): void {
    if (isCancelled(error)) return;
    const failure = asFailure(error);
    this.messages.post({ kind: 'error', text: failure.message, details: detailsOf(failure) });
    this.emit('error', failure);
  }

  #changed(): void {
    // A photo that is left in the middle of a drag keeps where the slider was.
    if (this.#gesture?.entry !== this.loader.wanted) this.commitGesture();
    // The host may take the photo away from under the dialog that exports it.
    if (!this.loader.current && this.ui.dialog?.startsWith('export')) {
      this.ui = { ...this.ui, dialog: undefined };
    }
    const { photo } = this.loader;
    if (photo && this.isComparing) this.comparison.update(photo, this.settings, this.isPreviewing);
    else this.comparison.stop();
    for (const listener of this.#listeners) listener();
    const [last, now] = [this.#announced, this.#committed];
    this.#announced = now;
    const isKnown = isSame(now.edit, last.edit) && isSame(now.hostSettings, last.hostSettings);
    if (this.#isQuiet || isKnown) return;
    // A copy of a thousand strokes takes longer than drawing one, and most hosts never ask for it.
    let edit: Edit | undefined;
    this.emit('change', {
      settings: { ...now.hostSettings },
      get edit() {
        edit ??= structuredClone(now.edit);
        return edit;
      },
      set edit(other) {
        edit = other;
      },
    });
  }
}
