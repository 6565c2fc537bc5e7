import { css, html, nothing, type TemplateResult } from 'lit';
import { DEFAULT_QUALITY, EXPORT_FORMATS, type ExportFormat } from '../../codec/formats.ts';
import { EFFECTS, type View } from '../../settings/index.ts';
import { asFailure, isAbort, throwIfAborted } from '../failure.ts';
import { download } from '../files/download.ts';
import {
  copyPicture,
  type ExportJob,
  exportCurrent,
  FORMATS,
  fileName,
  naturalDepth,
} from '../files/export.ts';
import { type ChoiceField, menu, segments, toggle } from '../parts/fields.ts';
import { icon } from '../parts/icons.ts';
import { define } from '../parts/part.ts';
import type { SliderScale } from '../parts/slider.ts';
import { Dialog, dialogStyles } from './dialog.ts';

const FORMAT_NOTES: Record<ExportFormat, string> = {
  png: 'Lossless, and keeps transparency.',
  jpeg: 'Small, and opens everywhere. Transparency becomes white.',
  webp: 'Lossless, and smaller than PNG. Keeps transparency.',
  tiff: 'Lossless, for print and further editing.',
};

const QUALITY: SliderScale = {
  label: 'Quality',
  hint: 'Higher keeps more detail, in a larger file.',
  min: 1,
  max: 100,
  step: 1,
  default: DEFAULT_QUALITY,
};

const LOCATION = {
  label: 'Keep location',
  hint: 'Leaves in the file where the photo was taken. Camera and date are always kept.',
};

interface Choices {
  all: boolean;
  view: View;
  /** Until one is chosen, these two follow the source. */
  format?: ExportFormat;
  bitDepth?: 8 | 16;
  quality: number;
  keepLocation: boolean;
}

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
        accent-color: var(--_accent);
      }
      .percent {
        min-width: 3em;
        font-variant-numeric: tabular-nums;
      }
    `,
  ];

  protected readonly heading = 'Export';
  #choices: Choices = { all: false, view: 'result', quality: DEFAULT_QUALITY, keepLocation: false };
  #running: AbortController | undefined;
  #fraction = 0;
  #problem: string | undefined;

  protected get isOpen(): boolean {
    const { display, roll } = this.workspace;
    return Boolean(display.dialog?.startsWith('export') && roll.current);
  }

  protected override get isDismissible(): boolean {
    return !this.#running;
  }

  protected override opening(): void {
    const { display, layout, view } = this.workspace;
    this.#problem = undefined;
    this.#choose({
      all: display.dialog === 'export-all',
      view: layout === 'side-by-side' ? 'result' : view,
      // Where a photo was taken is given away only on purpose, each time.
      keepLocation: false,
    });
  }

  protected override closed(): void {
    this.#running?.abort();
  }

  protected renderBody(): TemplateResult {
    const { current, photo, shots } = this.workspace.roll;
    const { all, view } = this.#choices;
    const name = all ? 'One ZIP file' : current && fileName(current, this.#format, view);
    const size = photo && `${photo.picture.width} × ${photo.picture.height}`;
    return html`
      <fieldset ?inert=${Boolean(this.#running)}>${this.#renderChoices()}</fieldset>
      <p class="outcome">
        <bdi class="clipped">${name}</bdi>
        <span class="muted">${all ? `${shots.length} photos at full size` : size}</span>
      </p>
      ${this.#problem ? html`<p class="problem" role="alert">${this.#problem}</p>` : nothing}
      <div class="buttons">${this.#renderButtons()}</div>
    `;
  }

  get #format(): ExportFormat {
    const isLossy = /\.(jpe?g|heic|heif|avif)$/i.test(this.workspace.roll.current?.name ?? '');
    return this.#choices.format ?? (isLossy ? 'jpeg' : 'png');
  }

  /** Missing unless the user has chosen one that the format can hold. */
  get #bitDepth(): 8 | 16 | undefined {
    return EXPORT_FORMATS[this.#format].bitDepths.find((depth) => depth === this.#choices.bitDepth);
  }

  #renderChoices(): TemplateResult {
    const { roll, settings } = this.workspace;
    const { all, view, quality, keepLocation } = this.#choices;
    const format = this.#format;
    const { lossy, bitDepths } = EXPORT_FORMATS[format];
    const picture = roll.photo?.picture;
    const setQuality = ({ detail }: CustomEvent): void =>
      this.#choose({ quality: Math.round(detail) });

    const scope = row(segments, {
      label: 'Photos',
      options: [
        { value: false, label: 'This one' },
        { value: true, label: `All ${roll.shots.length}` },
      ],
      value: all,
      choose: (all) => this.#choose({ all }),
    });
    const views = row(menu, {
      label: 'View',
      options: EFFECTS[settings.effect].views.map(({ view, label }) => ({ value: view, label })),
      value: view,
      choose: (view) => this.#choose({ view }),
    });
    const formats: ChoiceField<ExportFormat> = {
      label: 'Format',
      options: FORMATS.map((value) => ({
        value,
        label: EXPORT_FORMATS[value].label.split(' ')[0],
      })),
      value: format,
      choose: (format) => this.#choose({ format }),
    };
    const depths = row(segments, {
      label: 'Bit depth',
      options: bitDepths.map((value) => ({ value, label: `${value} bits` })),
      value: this.#bitDepth ?? (picture ? naturalDepth(picture, format) : 8),
      choose: (bitDepth) => this.#choose({ bitDepth }),
    });
    const qualities = html`
      <semi-sparse-slider
        .scale=${QUALITY}
        .value=${quality}
        @preview=${setQuality}
        @commit=${setQuality}
      ></semi-sparse-slider>
    `;
    const location = toggle(LOCATION, keepLocation, (keepLocation) =>
      this.#choose({ keepLocation }),
    );
    return html`
      ${roll.shots.length > 1 ? scope : nothing} ${views}
      ${row(segments, formats, FORMAT_NOTES[format])} ${bitDepths.length > 1 ? depths : nothing}
      ${lossy ? qualities : nothing} ${all || picture?.exif ? location : nothing}
    `;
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

  #choose(changes: Partial<Choices>): void {
    this.#choices = { ...this.#choices, ...changes };
    this.requestUpdate();
  }

  readonly #save: Task = async (job) => {
    const file = await exportCurrent(this.workspace, job);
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
    await copyPicture(this.workspace, job);
    return 'Copied the picture.';
  };

  async #run(task: Task): Promise<void> {
    const { view, quality, keepLocation } = this.#choices;
    const running = new AbortController();
    const onProgress = (fraction: number): void => {
      this.#fraction = fraction;
      this.requestUpdate();
    };
    this.#running = running;
    this.#problem = undefined;
    onProgress(0);
    try {
      const file = { format: this.#format, bitDepth: this.#bitDepth, quality, keepLocation };
      const confirmation = await task({ ...file, view, signal: running.signal, onProgress });
      this.workspace.messages.confirm(confirmation);
      this.close();
    } catch (error) {
      if (isAbort(error)) return;
      const failure = asFailure(error);
      this.#problem = failure.message;
      this.workspace.emit('error', failure);
    } finally {
      this.#running = undefined;
      this.requestUpdate();
    }
  }
}

function row<Value>(
  control: (field: ChoiceField<Value>) => TemplateResult,
  field: ChoiceField<Value>,
  note?: string,
): TemplateResult {
  const aside = note ? html`<p class="aside muted">${note}</p>` : nothing;
  return html`<div class="row"><span>${field.label}</span>${control(field)}${aside}</div>`;
}

define('semi-sparse-export-dialog', ExportDialog);
