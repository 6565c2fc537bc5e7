import { html, type TemplateResult } from 'lit';
import { ACCEPT } from '../codec/formats.ts';
import { choice } from '../core/checks.ts';
import { SemisparseError } from '../core/error.ts';
import type { Edit } from '../edit/index.ts';
import { compileModule } from '../runtime/compile.ts';
import type { Effect, Settings } from '../settings/index.ts';
import { ATTRIBUTES, isUnset, LAYOUTS, readFeatures, THEMES } from './attributes.ts';
import { attempt } from './commands/attempt.ts';
import { newEntries, receive } from './commands/photos.ts';
import { asFailure, isCancelled } from './failure.ts';
import { Picker } from './files/picker.ts';
import { listenForFiles } from './input/intake.ts';
import { listenForKeys } from './input/shortcuts.ts';
import { frame, frameStyles } from './parts/frame.ts';
import { define, WorkspaceElement } from './parts/workspace-element.ts';
import { HostSettings } from './state/host-settings.ts';
import { TOOL_OPTIONS } from './state/tools.ts';
import type { Page, UiState } from './state/ui-state.ts';
import { Workspace } from './state/workspace.ts';
import type { ExportOptions, Layout, SemiSparseEditor, Theme } from './types.ts';

/** The element's public side, documented in types.ts: it turns a host's settings into state. */
export class Editor extends WorkspaceElement implements Omit<SemiSparseEditor, keyof HTMLElement> {
  static override styles = frameStyles;
  static override properties = Object.fromEntries(
    ATTRIBUTES.map((name) => [name, { noAccessor: true }]),
  );

  readonly #host: HostSettings;
  readonly #picker = new Picker();
  #src: string | undefined;
  #isSrcPending = false;
  /** The address that `open` was last given, unless that failed. */
  #opened: string | undefined;
  #controls: string | undefined;
  #listening: AbortController | undefined;

  constructor() {
    super();
    this.workspace = new Workspace({
      // Events wait for the end of the script, so that a host can set first and listen afterwards.
      emit: (type, detail) => {
        const event = new CustomEvent(type, { detail, bubbles: type === 'change' });
        queueMicrotask(() => this.dispatchEvent(event));
      },
      chooseFiles: (kind) => {
        const accept = kind === 'preset' ? '.json' : ACCEPT;
        this.#picker.choose({ accept, multiple: kind === 'photos' });
      },
      load: async (entry, signal) => (await import('./photo-parts.ts')).loadPhoto(entry, signal),
    });
    this.#host = new HostSettings(this.workspace);
  }

  get src(): string | undefined {
    return this.#src;
  }
  set src(value: string | undefined) {
    const src = isUnset(value) ? undefined : String(value);
    // Some frameworks set it at every render, which must not throw away the user's edits.
    if (src === this.#src && (src === undefined || src === this.#opened)) return;
    this.#src = src;
    this.#isSrcPending = true;
    if (this.isConnected) this.#openSrc();
  }

  get effect(): Effect {
    return this.workspace.resolved.hostSettings.effect;
  }
  set effect(value: Effect | undefined) {
    this.#attempt(() => this.#host.set('effect', value));
  }

  get alpha(): number | undefined {
    return this.workspace.resolved.hostSettings.alpha;
  }
  set alpha(value: number | undefined) {
    this.#attempt(() => this.#host.set('alpha', value));
  }

  get lambda(): number | undefined {
    return this.workspace.resolved.hostSettings.lambda;
  }
  set lambda(value: number | undefined) {
    this.#attempt(() => this.#host.set('lambda', value));
  }

  get kappa(): number | undefined {
    return this.workspace.resolved.hostSettings.kappa;
  }
  set kappa(value: number | undefined) {
    this.#attempt(() => this.#host.set('kappa', value));
  }

  get gain(): number | undefined {
    return this.workspace.resolved.hostSettings.gain;
  }
  set gain(value: number | undefined) {
    this.#attempt(() => this.#host.set('gain', value));
  }

  get settings(): Settings {
    return { ...this.workspace.resolved.hostSettings };
  }
  set settings(value: Settings | string | undefined) {
    this.#attempt(() => this.#host.replace(value));
  }

  get edit(): Edit {
    return structuredClone(this.workspace.edit);
  }
  set edit(value: Edit | string | undefined) {
    this.#attempt(() => this.#host.replaceEdit(value));
  }

  get layout(): Layout {
    return this.workspace.layout;
  }
  set layout(value: Layout | undefined) {
    this.#attempt(() => {
      const layout = isUnset(value) ? undefined : choice(...LAYOUTS)(value, 'layout');
      this.workspace.setUi({ layout });
    });
  }

  get theme(): Theme {
    return this.workspace.ui.theme;
  }
  set theme(value: Theme | undefined) {
    this.#attempt(() =>
      this.workspace.setUi({ theme: choice(...THEMES)(value || 'auto', 'theme') }),
    );
  }

  get controls(): string | undefined {
    return this.#controls;
  }
  set controls(value: string | undefined) {
    this.#attempt(() => {
      this.workspace.setUi({ features: readFeatures(value) });
      this.#controls = value ?? undefined;
    });
  }

  async open(source: Blob | string | URL): Promise<void> {
    const { loader, messages } = this.workspace;
    this.#isSrcPending = false;
    this.#opened = typeof source === 'string' ? source : undefined;
    // What was said of the last picture goes; what was said of the first attributes stays.
    if (this.hasUpdated) messages.clear();
    try {
      const [entry] = newEntries(this.workspace, [readSource(source)]);
      entry.isFromHost = true;
      await loader.open(entry);
    } catch (error) {
      if (this.#opened === source && !isCancelled(error)) this.#opened = undefined;
      this.workspace.fail(error);
      throw error;
    }
  }

  async export(options?: ExportOptions): Promise<File> {
    this.#openSrc();
    const pinned = this.workspace.loader.wanted?.pin();
    const { exportOne } = await import('./files/export.ts').catch((error) => {
      throw asFailure(error);
    });
    return exportOne(this.workspace, pinned, { ...options });
  }

  /** @internal Lets the editor take the keys, drops and pastes of the whole document. */
  becomePage(page: Page): void {
    this.workspace.setUi({ page });
    this.#listen();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listen();
    this.workspace.loader.resume();
    this.#openSrc();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
    this.workspace.setUi({ dialog: undefined, original: false, dropping: false });
    // A move within the document is a removal too, but the element is back within the task.
    setTimeout(() => {
      if (this.isConnected) return;
      this.workspace.loader.suspend();
      // The last render still holds the photo.
      this.requestUpdate();
    });
  }

  protected override render(): TemplateResult {
    return html`${frame(this.workspace)}${this.#picker.input}`;
  }

  /** Fetches the rest early, which also tells a browser that cannot run it before a photo does. */
  protected override firstUpdated(): void {
    const { workspace } = this;
    Promise.all([compileModule('kernel'), import('./photo-parts.ts')]).catch((error) => {
      if (!workspace.loader.opening && workspace.messages.list.length === 0) workspace.fail(error);
    });
  }

  /** Dialogs and tools are fetched when the first is wanted. */
  protected override updated(): void {
    const { workspace } = this;
    const retreat = (ui: Partial<UiState>) => (error: unknown) => {
      workspace.setUi(ui);
      workspace.fail(error);
    };
    if (workspace.ui.dialog) import('./dialogs/index.ts').catch(retreat({ dialog: undefined }));
    const putDown = { tool: 'adjust', options: TOOL_OPTIONS } as const;
    if (workspace.hasOverlay) import('./tools/index.ts').catch(retreat(putDown));
  }

  #listen(): void {
    const { workspace } = this;
    const zone = workspace.ui.page ? this.ownerDocument.documentElement : this;
    const viewer = () => this.renderRoot.querySelector('semi-sparse-viewer');
    this.#listening?.abort();
    this.#listening = new AbortController();
    listenForFiles(workspace, zone, this.#listening.signal);
    this.#picker.listen((files) => receive(workspace, files), this.#listening.signal);
    listenForKeys(workspace, zone, viewer, this.#listening.signal);
  }

  #openSrc(): void {
    if (!this.#isSrcPending) return;
    this.#isSrcPending = false;
    if (this.#src) {
      // `open` has reported its failure, and nobody holds this promise.
      this.open(this.#src).catch(() => {});
      return;
    }
    const { loader, album } = this.workspace;
    if (loader.opening?.isFromHost) loader.cancel();
    const hosts = [...album.known.values()].filter(({ isFromHost }) => isFromHost);
    album.discard(hosts.map(({ id }) => id));
  }

  /** A setter that threw would take down a framework's whole render. */
  #attempt(change: () => void): void {
    void attempt(this.workspace, change);
  }
}

function readSource(source: unknown): Blob | URL {
  if (source instanceof Blob || source instanceof URL) return source;
  if (typeof source !== 'string' || source === '') {
    throw new SemisparseError('invalid-argument', 'open takes a Blob or an address.');
  }
  try {
    return new URL(source, document.baseURI);
  } catch (cause) {
    throw new SemisparseError('fetch-failed', `${source} is not a valid address.`, { cause });
  }
}

define('semi-sparse-editor', Editor);
