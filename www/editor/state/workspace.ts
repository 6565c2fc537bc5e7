import { checkEditSize, type Frame, type ResolvedEdit } from '../../edit/index.ts';
import type { Photo } from '../../engine/photo.ts';
import { EFFECTS, type ResolvedSettings, type View } from '../../settings/index.ts';
import type { Feature } from '../attributes.ts';
import { Album, treating } from '../document/album.ts';
import type { Action, Change, History } from '../document/history.ts';
import type { NamedSteps } from '../document/presets.ts';
import type { Shot } from '../document/shot.ts';
import { isSame, type Shown, type ShownStep, show } from '../document/shown.ts';
import { editOf, type Treatment, treatmentOf } from '../document/treatment.ts';
import { asFailure, detailsOf, isCalledOff } from '../failure.ts';
import type { EditorEvents, Layout } from '../types.ts';
import { type Display, FIRST_DISPLAY } from './display.ts';
import type { ExportChoices } from './export-choices.ts';
import { Messages } from './messages.ts';
import { Roll } from './roll.ts';
import { TOOLS, type Tool } from './tools.ts';

/** What a workspace needs from the element around it. */
export interface Surroundings {
  emit<Type extends keyof EditorEvents>(type: Type, detail: EditorEvents[Type]['detail']): void;
  /** Brings up the system's file dialog. */
  chooseFiles(kind: 'photo' | 'photos' | 'preset'): void;
  load(shot: Shot, signal?: AbortSignal): Promise<Photo>;
}

/** A drag or a stroke that is under way. It shows, but is no action until it is let go. */
interface Gesture {
  label: string;
  shot: Shot;
  shown: Shown;
}

/** All the state of one editor. Commands change it; parts read it, and redraw when it changes. */
export class Workspace {
  readonly emit: Surroundings['emit'];
  readonly chooseFiles: Surroundings['chooseFiles'];
  readonly album = new Album();
  readonly roll: Roll;
  readonly messages = new Messages(() => this.#changed());
  display = FIRST_DISPLAY;
  exportChoices: Readonly<ExportChoices> = {};

  readonly #listeners = new Set<() => void>();
  #start = treatmentOf({ steps: [{}] });
  #shownStart = show(this.#start, false);
  #gesture: Gesture | undefined;
  #interruptions = 0;
  /** What the host knows of. */
  #announced = this.#shownStart;
  #isQuiet = false;

  constructor({ emit, chooseFiles, load }: Surroundings) {
    this.emit = emit;
    this.chooseFiles = chooseFiles;
    this.roll = new Roll(this.album, {
      load,
      changed: () => this.#changed(),
      failed: (error) => this.fail(error),
      noticed: (text) => this.messages.post({ kind: 'notice', text }),
    });
  }

  /** The treatment in which photos open. It stands in for a photo's own while none is open. */
  get start(): Treatment {
    return this.#start;
  }
  set start(treatment: Treatment) {
    this.#shownStart = show(treatment, false);
    this.#start = treatment;
    this.#changed();
  }

  /** The open photo's treatment, with the gesture that is under way. */
  get shown(): Shown {
    return this.#gesture?.shown ?? this.#committed;
  }

  get edit(): ResolvedEdit {
    return this.shown.edit;
  }

  get steps(): readonly ShownStep[] {
    return this.shown.treatment.steps;
  }

  get selected(): number {
    return this.shown.treatment.selected;
  }

  get step(): ShownStep | undefined {
    return this.shown.step;
  }

  get settings(): ResolvedSettings {
    return this.shown.settings;
  }

  get frame(): Frame {
    return this.shown.treatment.frame;
  }

  get isPreviewing(): boolean {
    return this.#gesture !== undefined;
  }

  /** What the controls act on. When it changes, a drag that is under way is over. */
  get subject(): string {
    return `${this.roll.current?.id} ${this.step?.id} ${this.#interruptions}`;
  }

  get history(): History {
    return this.album.history;
  }

  get ownPresets(): readonly NamedSteps[] {
    return this.album.presets;
  }

  /** The tools that the host offers. */
  get tools(): Tool[] {
    return TOOLS.filter((tool) => tool === 'adjust' || this.has(tool));
  }

  get tool(): Tool {
    return this.tools.includes(this.display.tool) ? this.display.tool : 'adjust';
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

  get #committed(): Shown {
    return this.roll.current?.shown ?? this.#shownStart;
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

  chooseExport(changes: ExportChoices): void {
    this.exportChoices = { ...this.exportChoices, ...changes };
    this.#changed();
  }

  /** Shows a treatment of the open photo for as long as a gesture lasts. */
  preview(label: string, treatment: Treatment): void {
    const shot = this.roll.current;
    if (!shot) return;
    checkEditSize(editOf(treatment));
    this.#gesture = { label, shot, shown: show(treatment, Boolean(shot.hdr), this.shown) };
    this.#changed();
  }

  /** Gives the open photo a treatment, in place of the gesture that led to it. */
  commit(label: string, treatment: Treatment): void {
    const shot = this.roll.current;
    const changes = shot ? treating(shot, treatment) : [];
    this.#gesture = undefined;
    this.perform(label, changes);
  }

  /** Does one action, unless it would change nothing. */
  perform(label: string, changes: readonly Change[]): Action | undefined {
    const action = this.album.perform(label, changes, this.roll.current);
    if (!action) this.#changed();
    return action;
  }

  /** Ends a gesture where it is, as if it were let go. */
  release(): void {
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = undefined;
    this.#interruptions++;
    const { label, shot, shown } = gesture;
    if (!this.album.perform(label, treating(shot, shown.treatment), shot)) this.#changed();
  }

  /** Ends a gesture as if it had never begun. */
  cancel(): void {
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
    if (isCalledOff(error)) return;
    const failure = asFailure(error);
    this.messages.post({ kind: 'error', text: failure.message, details: detailsOf(failure) });
    this.emit('error', failure);
  }

  #changed(): void {
    // A photo that is left in the middle of a drag keeps where the slider was.
    if (this.#gesture?.shot !== this.roll.current) this.release();
    // The host may take the photo away from under the dialog that exports it.
    if (!this.roll.current && this.display.dialog?.startsWith('export')) {
      this.display = { ...this.display, dialog: undefined };
    }
    for (const listener of this.#listeners) listener();
    const [last, now] = [this.#announced, this.#committed];
    this.#announced = now;
    if (this.#isQuiet || (isSame(now.edit, last.edit) && isSame(now.settings, last.settings)))
      return;
    this.emit('change', structuredClone({ settings: { ...now.settings }, edit: now.edit }));
  }
}
