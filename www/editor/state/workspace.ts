import type { Photo } from '../../engine/photo.ts';
import { EFFECTS, type ResolvedSettings, type Settings, type View } from '../../settings/index.ts';
import { FEATURES, type Feature } from '../attributes.ts';
import { checkSettings, Edits, sameSettings } from '../document/edits.ts';
import type { Shot } from '../document/shot.ts';
import { asFailure, isCalledOff } from '../failure.ts';
import type { EditorEvents, Layout, Theme } from '../types.ts';
import { Messages } from './messages.ts';
import { Roll } from './roll.ts';

export interface Sample {
  label: string;
  url: string;
  thumbnail: string;
  settings?: Settings;
}

/** What the editor may do only as a page of its own. */
export interface Page {
  samples: readonly Sample[];
  /** Whether the device keeps the photos. Nothing is said where it was never meant to. */
  storage: 'off' | 'keeping' | 'unavailable';
  /** Closes every photo and erases what the device keeps. */
  forget(): void;
  chooseTheme(theme: Theme): void;
}

/** How the editor is laid out and what it has open, as opposed to what it does to the photo. */
export interface Display {
  features: ReadonlySet<Feature>;
  theme: Theme;
  layout: Layout | undefined;
  view: View;
  plot: boolean;
  /** The button or key for the original is held. */
  original: boolean;
  /** Files are being dragged over the editor. */
  dropping: boolean;
  dialog: 'export' | 'export-all' | 'share' | 'keys' | undefined;
  page: Page | undefined;
}

type Emit = <Type extends keyof EditorEvents>(
  type: Type,
  detail: EditorEvents[Type]['detail'],
) => void;

/** What a workspace needs from the element around it. */
export interface Surroundings {
  emit: Emit;
  /** Brings up the system's file dialog. */
  chooseFiles(kind: 'photo' | 'photos' | 'preset'): void;
  load(shot: Shot, signal?: AbortSignal): Promise<Photo>;
}

/** All the state of one editor. Its parts read it, call it, and redraw when it changes. */
export class Workspace {
  readonly emit: Emit;
  readonly chooseFiles: Surroundings['chooseFiles'];
  readonly messages = new Messages(() => this.#changed());
  readonly roll: Roll;
  /** The settings in which photos open. They stand in for a photo's own while none is open. */
  readonly start = new Edits({});
  display: Readonly<Display> = {
    features: new Set(FEATURES),
    theme: 'auto',
    layout: undefined,
    view: 'result',
    plot: false,
    original: false,
    dropping: false,
    dialog: undefined,
    page: undefined,
  };

  readonly #listeners = new Set<() => void>();
  /** The settings that the host knows of. */
  #announced = this.start.committed;
  #lastEdits = this.start;

  constructor({ emit, chooseFiles, load }: Surroundings) {
    this.emit = emit;
    this.chooseFiles = chooseFiles;
    this.roll = new Roll({
      load,
      changed: () => this.#changed(),
      failed: (error) => this.fail(error),
      noticed: (text) => this.messages.post({ kind: 'notice', text }),
    });
  }

  get edits(): Edits {
    return this.roll.current?.edits ?? this.start;
  }

  get settings(): ResolvedSettings {
    return this.edits.settings;
  }

  get layout(): Layout {
    return this.display.layout ?? (this.has('views') ? 'side-by-side' : 'wipe');
  }

  /** The views that the layout can show alone. A wipe has the original on its other side. */
  get views(): readonly { view: View; label: string }[] {
    const { views } = EFFECTS[this.settings.effect];
    return views.filter(({ view }) => this.layout !== 'wipe' || view !== 'original');
  }

  get view(): View {
    return this.views.find(({ view }) => view === this.display.view)?.view ?? 'result';
  }

  has(...features: Feature[]): boolean {
    return features.some((feature) => this.display.features.has(feature));
  }

  /** Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  show(changes: Partial<Display>): void {
    this.display = { ...this.display, ...changes };
    this.roll.holdsOne = !this.has('filmstrip');
    this.#changed();
  }

  preview(settings: Settings): void {
    this.edits.preview(settings);
    this.#changed();
  }

  commit(settings: Settings, shots?: readonly Shot[]): void {
    for (const edits of shots?.map((shot) => shot.edits) ?? [this.edits]) edits.commit(settings);
    this.messages.overtake();
    this.#changed();
  }

  get canUndo(): boolean {
    return Boolean(this.messages.undoable) || this.edits.canStep(-1);
  }

  /** Takes back the last thing done, be it an edit, the closing of a photo or "Apply to all". */
  undo(): void {
    const { undoable } = this.messages;
    if (undoable) this.messages.takeBack(undoable);
    else this.step(-1);
  }

  /** Undoes or redoes. */
  step(by: -1 | 1, shots?: readonly Shot[]): void {
    for (const edits of shots?.map((shot) => shot.edits) ?? [this.edits]) edits.step(by);
    this.messages.overtake();
    this.#changed();
  }

  /** The host's change, to the open photo and to those to come. If it throws, nothing changes. */
  configure(change: (stated: Settings) => unknown): void {
    const { current, opening } = this.roll;
    const isNew = opening && !this.roll.shots.includes(opening);
    const targets = [this.start, current?.edits, isNew && opening.edits];
    const updates = targets.flatMap((edits) => {
      if (!edits) return [];
      const settings = change(edits.stated);
      checkSettings(settings);
      return { edits, settings: { ...settings } };
    });
    for (const { edits, settings } of updates) {
      if (edits === current?.edits) edits.commit(settings);
      else edits.restart(settings);
    }
    this.#announced = this.edits.committed;
    this.#changed();
  }

  /** Tells the user and the host. */
  fail(error: unknown): void {
    if (isCalledOff(error)) return;
    const failure = asFailure(error);
    this.messages.post({ kind: 'error', text: failure.message });
    this.emit('error', failure);
  }

  #changed(): void {
    // A photo that is left in the middle of a drag keeps where the slider was.
    if (this.edits !== this.#lastEdits) this.#lastEdits.release();
    this.#lastEdits = this.edits;
    // The host may take the photo away from under the dialog that exports it.
    if (!this.roll.current && this.display.dialog?.startsWith('export')) {
      this.display = { ...this.display, dialog: undefined };
    }
    for (const listener of this.#listeners) listener();
    const settings = this.edits.committed;
    if (sameSettings(settings, this.#announced)) return;
    this.#announced = settings;
    this.emit('change', { settings: { ...settings } });
  }
}
