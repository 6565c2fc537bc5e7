import { css, html, nothing, type TemplateResult } from 'lit';
import { DEFAULT_QUALITY, EXPORT_FORMATS } from '../../codec/formats.ts';
import { throwIfAborted } from '../../core/abort.ts';
import { asFailure, isCalledOff } from '../failure.ts';
import { download } from '../files/download.ts';
import { copyPicture, type ExportJob, exportOne, fileName } from '../files/export.ts';
import { naturalFormat } from '../files/natural-format.ts';
import { icon } from '../parts/icons.ts';
import { define } from '../parts/part.ts';
import { Dialog, dialogStyles } from './dialog.ts';
import { type Choices, exportForm } from './export-form.ts';

type Task = (job: ExportJob & { signal: AbortSignal }) => Promise<string>;

/** Saves or copies any view of the open photo, or saves all photos as a ZIP. */
class ExportDialog extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      fieldset {
        display: grid;
        gap: 12px;
        min-width: 0;
        margin: 0;
        padding: 0;
        border: 0;
      }
      fieldset[inert] {
        opacity: 0.5;
      }
      .aside {
        grid-column: 2;
        margin-top: 6px;
        font-size: 12px;
      }
      .outcome {
        display: flex;
        gap: 12px;
        justify-content: space-between;
        padding-top: 14px;
        border-top: 1px solid var(--_border);
        white-space: nowrap;
      }
      .buttons {
        display: flex;
        gap: 8px;
        align-items: center;
        justify-content: end;
        --_control: 38px;
      }
      .primary {
        min-width: 110px;
      }
      progress {
        flex: 1;
        height: 6px;
        overflow: hidden;
        border: 0;
        border-radius: 3px;
        background: var(--_border);
        appearance: none;
      }
      ::-webkit-progress-bar {
        background: none;
      }
      ::-webkit-progress-value {
        background: var(--_accent);
      }
      ::-moz-progress-bar {
        background: var(--_accent);
      }
      .percent {
        min-width: 3em;
        font-variant-numeric: tabular-nums;
      }
    `,
  ];

  protected readonly heading = 'Export';
  /** What lasts only for one showing. A location is given away only on purpose, each time. */
  #chosen: Partial<Pick<Choices, 'all' | 'view' | 'keepLocation'>> = {};
  #running: AbortController | undefined;
  #fraction = 0;
  #problem: string | undefined;

  protected get isOpen(): boolean {
    return Boolean(this.workspace.display.dialog?.startsWith('export'));
  }

  protected override get isDismissible(): boolean {
    return !this.#running;
  }

  protected override opening(): void {
    this.#chosen = {};
    this.#problem = undefined;
  }

  protected override closed(): void {
    this.#running?.abort();
  }

  protected renderBody(): TemplateResult {
    const { current, photo, shots } = this.workspace.roll;
    const { all, format, view } = this.#choices;
    const form = exportForm(this.workspace, this.#choices, (changes) => this.#choose(changes));
    const name = all ? 'One ZIP file' : current && format && fileName(current.pin(), format, view);
    const size = photo && `${photo.picture.width} × ${photo.picture.height}`;
    return html`
      <fieldset ?inert=${Boolean(this.#running)}>${form}</fieldset>
      <p class="outcome">
        <bdi class="clipped">${name}</bdi>
        <span class="muted">${all ? `${shots.length} photos at full size` : size}</span>
      </p>
      ${this.#problem ? html`<p class="problem" role="alert">${this.#problem}</p>` : nothing}
      <div class="buttons">${this.#renderButtons()}</div>
    `;
  }

  get #choices(): Choices {
    const { display, layout, view, roll, exportChoices: kept } = this.workspace;
    const { all = display.dialog === 'export-all', ...chosen } = this.#chosen;
    const format = all
      ? kept.formatForAll
      : (kept.format ?? naturalFormat(roll.current?.name ?? '', roll.photo?.picture));
    const depths = format ? EXPORT_FORMATS[format].bitDepths : [];
    return {
      all,
      view: chosen.view ?? (layout === 'side-by-side' ? 'result' : view),
      format,
      bitDepth: depths.find((depth) => depth === kept.bitDepth),
      quality: kept.quality ?? DEFAULT_QUALITY,
      keepLocation: chosen.keepLocation ?? false,
    };
  }

  /** The kind of file is remembered. */
  #choose(changes: Partial<Choices>): void {
    const { format, bitDepth, quality, ...passing } = changes;
    this.#chosen = { ...this.#chosen, ...passing };
    this.workspace.chooseExport({
      ...('format' in changes && { [this.#choices.all ? 'formatForAll' : 'format']: format }),
      ...('bitDepth' in changes && { bitDepth }),
      ...('quality' in changes && { quality }),
    });
  }

  /** One button is first Save and then Cancel, so that it keeps the focus. */
  #renderButtons(): TemplateResult {
    const running = this.#running;
    const percent = Math.floor(this.#fraction * 100);
    const progress = html`
      <progress aria-label="Export progress" max="100" value=${percent}></progress>
      <span class="percent muted" aria-hidden="true">${percent}%</span>
    `;
    const copy = html`
      <button class="button outlined" @click=${() => this.#run(this.#copy)}>
        ${icon('copy')} Copy
      </button>
    `;
    const press = ({ detail: clicks }: MouseEvent): void => {
      if (!running) void this.#run(this.#choices.all ? this.#saveAll : this.#save);
      else if (clicks < 2) running.abort();
    };
    return html`
      <span class="unseen" role="status">
        ${running ? `Exporting, ${percent - (percent % 25)}% done` : ''}
      </span>
      ${running ? progress : this.#choices.all ? nothing : copy}
      <button class="button ${running ? 'outlined' : 'primary'}" autofocus @click=${press}>
        ${running ? 'Cancel' : html`${icon('export')} Save`}
      </button>
    `;
  }

  readonly #save: Task = async (job) => {
    const file = await exportOne(this.workspace, this.workspace.roll.wanted?.pin(), job);
    throwIfAborted(job.signal);
    download(file);
    return `Saved ${file.name}.`;
  };

  readonly #saveAll: Task = async (job) => {
    const { exportAll } = await import('../files/archive.ts');
    const { file, count, failures } = await exportAll(this.workspace, job);
    if (file) download(file);
    for (const failure of failures) this.workspace.fail(failure);
    return `Saved ${count} of ${count + failures.length} photos.`;
  };

  readonly #copy: Task = async (job) => {
    await copyPicture(this.workspace, this.workspace.roll.wanted?.pin(), job);
    return 'Copied the picture.';
  };

  async #run(task: Task): Promise<void> {
    const choices = this.#choices;
    const running = new AbortController();
    const onProgress = (fraction: number): void => {
      this.#fraction = fraction;
      this.requestUpdate();
    };
    this.#running = running;
    this.#problem = undefined;
    onProgress(0);
    try {
      const confirmation = await task({ ...choices, signal: running.signal, onProgress });
      this.workspace.messages.confirm(confirmation);
      this.close();
    } catch (error) {
      if (isCalledOff(error)) return;
      const failure = asFailure(error);
      this.#problem = failure.message;
      this.workspace.emit('error', failure);
    } finally {
      this.#running = undefined;
      this.requestUpdate();
    }
  }
}

define('semi-sparse-export-dialog', ExportDialog);
