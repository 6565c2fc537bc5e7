import { html, nothing, type TemplateResult } from 'lit';
import { abortError, unlessAborted } from '../../core/abort.ts';
import { roundToDigits } from '../../core/numbers.ts';
import { framedSize } from '../../edit/index.ts';
import { limited } from '../../edit/long-side.ts';
import { asFailure, isCancelled } from '../failure.ts';
import { download } from '../files/download.ts';
import {
  copyPicture,
  type Exported,
  fileName,
  type LastPicture,
  makeFile,
  reporter,
} from '../files/export.ts';
import { Preparation, type Work } from '../files/preparation.ts';
import { canShare, share, shareObstacle, totalBytes } from '../files/share.ts';
import { type Icon, icon } from '../parts/icons.ts';
import { define } from '../parts/workspace-element.ts';
import { Dialog, dialogStyles } from './dialog.ts';
import { exportForm } from './export-form.ts';
import { type Choices, choicesOf, type PassingChoices, remember } from './export-form-state.ts';
import { exportStyles } from './export-styles.ts';

/** Any further photos that have a notice are only counted. */
const MOST_NOTICES = 3;

/** Resolves to a confirmation once it is done, or to nothing if the dialog is to stay open. */
type ExportAction = (work: Work) => Promise<string | undefined>;

/** Saves, shares or copies any view of the open photo, or saves or shares all photos. */
class ExportDialog extends Dialog {
  static override styles = [dialogStyles, exportStyles];

  protected readonly heading = 'Export';
  #passing: PassingChoices = {};
  #preparation: Preparation<Exported> | undefined;
  #last: LastPicture = {};
  #running: AbortController | undefined;
  #fraction = 0;
  #problem: string | undefined;
  /** What the preparation has said of the files' metadata. */
  #notices = new Set<string>();
  /** The files came too late for the tap that asked to share them. */
  #awaitsTap = false;

  protected get isOpen(): boolean {
    return Boolean(this.workspace.ui.dialog?.startsWith('export'));
  }

  protected override get isDismissible(): boolean {
    return !this.#running;
  }

  protected override closed(): void {
    this.#running?.abort();
    this.#preparation?.stop();
    this.#preparation = undefined;
    this.#passing = {};
    this.#last = {};
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.isOpen && !this.#running) this.#prepare();
  }

  protected renderBody(): TemplateResult {
    const form = exportForm(this.workspace, this.#choices, (changes) => {
      this.#passing = remember(this.workspace, this.#passing, changes);
    });
    const failure = this.#preparation?.failure;
    const problem = this.#problem ?? (failure ? asFailure(failure).message : undefined);
    return html`
      <fieldset ?inert=${Boolean(this.#running)}>${form}</fieldset>
      <div class="ending">
        ${this.#renderOutcome()}
        ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
        ${this.#notices.size > 0 ? html`<p class="muted" role="alert">${this.#notice}</p>` : nothing}
        ${this.#shareObstacle ? html`<p class="muted">${this.#shareObstacle}</p>` : nothing}
        ${this.#awaitsTap ? html`<p role="alert">Ready. Press Share to send it.</p>` : nothing}
        <div class="buttons">${this.#renderButtons()}</div>
      </div>
    `;
  }

  get #choices(): Choices {
    return choicesOf(this.workspace, this.#passing);
  }

  get #notice(): string {
    const all = [...this.#notices];
    const others = all.length - MOST_NOTICES;
    return (
      all.slice(0, MOST_NOTICES).join(' ') + (others > 0 ? ` Likewise for ${others} more.` : '')
    );
  }

  get #isShareOffered(): boolean {
    return canShare(this.#choices.format ?? 'jpeg');
  }

  get #shareObstacle(): string | undefined {
    if (!this.#isShareOffered) return undefined;
    const pictures = this.#preparation?.result?.pictures;
    const photos = this.#choices.all ? this.workspace.album.entries.length : 1;
    return shareObstacle(pictures?.length ?? photos, totalBytes(pictures ?? []));
  }

  #renderOutcome(): TemplateResult {
    const { current, photo } = this.workspace.loader;
    const { entries } = this.workspace.album;
    const { all, format, view, longSide } = this.#choices;
    const { result, fraction } = this.#preparation ?? {};
    const isArchive = all || view === 'layers';
    const name = isArchive
      ? 'One ZIP file'
      : current && format && fileName(current.pin(), format, view);
    const size = photo && framedSize(limited(this.workspace.edit, longSide).frame, photo.picture);
    const lost = result?.failures.length ? `${entries.length - result.failures.length} of ` : '';
    const extent = all
      ? `${lost}${entries.length} photos`
      : size && `${size.width} × ${size.height}`;
    const bytes = result?.file && formatBytes(result.file.size);
    const isMeasuring = fraction !== undefined && !this.#running;
    const percent = Math.floor(this.#fraction * 4) * 25;
    return html`
      <p class="outcome">
        <bdi class="clipped">${name}</bdi>
        <span class="muted">${extent}</span>
        <span class="bytes ${bytes ? '' : 'muted'}">
          ${isMeasuring ? `Finding the size… ${Math.floor(fraction * 100)}%` : bytes}
        </span>
      </p>
      <span class="unseen" role="status">
        ${this.#running ? `Exporting, ${percent}% done` : bytes && `File size: ${bytes}`}
      </span>
    `;
  }

  /** One button is first Save and then Cancel, so that it keeps the focus. */
  #renderButtons(): TemplateResult {
    const running = this.#running;
    const { all, view } = this.#choices;
    const percent = Math.floor(this.#fraction * 100);
    const progress = html`
      <progress aria-label="Export progress" max="100" value=${percent}></progress>
      <span class="percent muted" aria-hidden="true">${percent}%</span>
    `;
    const button = (name: Icon, label: string, action: ExportAction): TemplateResult => html`
      <button class="button outlined" @click=${() => this.#run(action)}>${icon(name)} ${label}</button>
    `;
    const others = html`
      ${all || view === 'layers' ? nothing : button('copy', 'Copy', this.#copy)}
      ${this.#isShareOffered && !this.#shareObstacle ? button('share', 'Share', this.#share) : nothing}
    `;
    const press = ({ detail: clicks }: MouseEvent): void => {
      if (!running) void this.#run(this.#save);
      else if (clicks < 2) running.abort();
    };
    return html`
      ${running ? progress : others}
      <button class="button ${running ? 'outlined' : 'primary'}" autofocus @click=${press}>
        ${running ? 'Cancel' : html`${icon('export')} Save`}
      </button>
    `;
  }

  /** Keeps the preparation in step with the choices, and with what a host or another tab changes. */
  #prepare(): void {
    const { workspace } = this;
    const choices = this.#choices;
    const { wanted } = workspace.loader;
    const { all, view } = choices;
    const photos = all ? workspace.album.entries : wanted ? [wanted] : [];
    const inputs = [JSON.stringify(choices), ...photos.flatMap((entry) => [entry, entry.state])];
    if (this.#preparation?.isOf(inputs)) return;

    const notices = new Set<string>();
    this.#notices = notices;
    const make = async (work: Work): Promise<Exported> => {
      const job = { ...choices, ...work, onNotice: (text: string) => notices.add(text) };
      if (all || view === 'layers') {
        const { exportArchive } = await import('../files/archive.ts');
        return exportArchive(workspace, photos, job);
      }
      const file = await makeFile(workspace, wanted?.pin(), { ...job, view }, this.#last);
      return { file, pictures: [file], failures: [] };
    };
    this.#preparation?.stop();
    this.#preparation = new Preparation(inputs, make, () => this.requestUpdate());
    this.#problem = undefined;
    this.#awaitsTap = false;
  }

  /** Waits for the preparation. Only from now on is it an export that the host hears of. */
  async #finish(work: Work): Promise<Exported> {
    const made = this.#preparation?.finish(reporter(this.workspace, work));
    if (!made) throw abortError();
    work.signal.addEventListener('abort', () => this.#preparation?.stop());
    return unlessAborted(made, work.signal);
  }

  readonly #save: ExportAction = async (work) => {
    const made = await this.#finish(work);
    if (made.file) download(made.file);
    return this.#conclude('Saved', made);
  };

  readonly #share: ExportAction = async (work) => {
    const made = await this.#finish(work);
    this.#awaitsTap = made.pictures.length > 0 && !(await share(made.pictures));
    return this.#awaitsTap ? undefined : this.#conclude('Shared', made);
  };

  readonly #copy: ExportAction = async (work) => {
    this.#preparation?.stop();
    const { workspace } = this;
    const { view, ...choices } = this.#choices;
    const job = { ...choices, ...work, view: view === 'layers' ? 'result' : view };
    await copyPicture(workspace, workspace.loader.wanted?.pin(), job);
    return 'Copied the picture.';
  };

  #conclude(verb: string, { pictures, failures }: Exported): string {
    for (const failure of failures) this.workspace.fail(failure);
    // A quick user has saved before the dialog could show it.
    if (this.#notices.size > 0) {
      this.workspace.messages.post({ kind: 'notice', text: this.#notice });
    }
    const { length } = this.workspace.album.entries;
    if (this.#choices.all) return `${verb} ${length - failures.length} of ${length} photos.`;
    return `${verb} ${pictures.length > 1 ? `${pictures.length} layers` : pictures[0].name}.`;
  }

  async #run(action: ExportAction): Promise<void> {
    const running = new AbortController();
    const onProgress = (fraction: number): void => {
      this.#fraction = fraction;
      this.requestUpdate();
    };
    const askBeforeLeaving = (event: Event): void => event.preventDefault();
    this.#running = running;
    this.#problem = undefined;
    this.#awaitsTap = false;
    onProgress(0);
    addEventListener('beforeunload', askBeforeLeaving);
    try {
      const confirmation = await action({ signal: running.signal, onProgress });
      if (!confirmation) return;
      this.workspace.messages.confirm(confirmation);
      this.close();
    } catch (error) {
      if (isCancelled(error)) return;
      const failure = asFailure(error);
      this.#problem = failure.message;
      this.workspace.emit('error', failure);
    } finally {
      removeEventListener('beforeunload', askBeforeLeaving);
      this.#running = undefined;
      this.requestUpdate();
    }
  }
}

/** In powers of ten, as phones and upload limits count. */
function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB'];
  const rounded = roundToDigits(bytes, 3);
  const power = Math.min(Math.floor(Math.log10(rounded) / 3), units.length - 1);
  return `${rounded / 1000 ** power} ${units[power]}`;
}

define('semi-sparse-export-dialog', ExportDialog);
