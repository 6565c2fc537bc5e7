// What to export, and in which form.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import {
  DEFAULT_QUALITY,
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportMetadata,
  FORMATS,
  naturalDepth,
} from '../../codec/formats.ts';
import { framedSize } from '../../edit/index.ts';
import { savedViews } from '../files/export.ts';
import { type ChoiceField, menu, segments, toggle } from '../parts/fields.ts';
import type { SliderScale } from '../parts/slider-track.ts';
import type { Workspace } from '../state/workspace.ts';
import type { Choices } from './export-form-state.ts';

const FORMAT_NOTES: Record<ExportFormat, string> = {
  png: 'Lossless, and keeps transparency.',
  jpeg: 'Small, and opens everywhere. No transparency.',
  webp: 'Small, keeps transparency, and is lossless at 100.',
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

/** For a large screen, and for a feed. */
const LONG_SIDES = [2048, 1080];

const METADATA: Record<ExportMetadata, { label: string; note: string }> = {
  all: { label: 'All', note: 'Credit, caption, keywords, camera and dates.' },
  copyright: { label: 'Copyright only', note: 'Creator, copyright, licence and contact.' },
  none: { label: 'None', note: 'Only the colour profile and print resolution.' },
};

const LOCATION = {
  label: 'Keep location',
  hint: 'Leaves in the file where the photo was taken.',
};

export function exportForm(
  { album, loader, edit, selected }: Workspace,
  { all, view, format, bitDepth, quality, longSide, metadata, keepLocation }: Choices,
  choose: (changes: Partial<Choices>) => void,
): TemplateResult {
  const { lossy, bitDepths } = format ? EXPORT_FORMATS[format] : { lossy: true, bitDepths: [] };
  const picture = loader.photo?.picture;
  const setQuality = ({ detail }: CustomEvent): void => choose({ quality: Math.round(detail) });

  const scope = row(segments, {
    label: 'Photos',
    options: [
      { value: false, label: 'This one' },
      { value: true, label: `All ${album.entries.length}` },
    ],
    value: all,
    choose: (all) => choose({ all }),
  });
  const saved = savedViews(edit, selected).map(({ view, label }) => ({ value: view, label }));
  const layers = saved.filter(({ value }) => value !== 'original').map(({ label }) => label);
  const views = row<Choices['view']>(menu, {
    label: 'View',
    note: view === 'layers' ? `A file each: ${layers.join(', ')}.` : undefined,
    options: layers.length > 1 ? [...saved, { value: 'layers', label: 'All layers' }] : saved,
    value: view,
    choose: (view) => choose({ view }),
  });
  const formatOptions = FORMATS.map((value) => ({ value, label: EXPORT_FORMATS[value].label }));
  const formats = row<Choices['format']>(segments, {
    label: 'Format',
    note: format ? FORMAT_NOTES[format] : 'Each photo in the format that suits it.',
    options: all ? [{ value: undefined, label: 'Auto' }, ...formatOptions] : formatOptions,
    value: format,
    choose: (format) => choose({ format, bitDepth: undefined }),
  });
  const depthOptions = bitDepths.map((value) => ({ value, label: `${value} bits` }));
  const depths = row<Choices['bitDepth']>(segments, {
    label: 'Bit depth',
    options: all ? [{ value: undefined, label: 'Auto' }, ...depthOptions] : depthOptions,
    value: bitDepth ?? (all ? undefined : picture && format && naturalDepth(picture, format)),
    choose: (bitDepth) => choose({ bitDepth, format }),
  });
  const qualities = html`
    <semi-sparse-slider
      .scale=${QUALITY}
      .value=${quality}
      @preview=${setQuality}
      @commit=${setQuality}
    ></semi-sparse-slider>
  `;
  const size = !all && picture ? framedSize(edit.frame, picture) : undefined;
  const full = size && Math.max(size.width, size.height);
  const sides = longSideRow(longSide, full, (longSide) => choose({ longSide }));
  const kinds = Object.keys(METADATA) as ExportMetadata[];
  const tags = row(segments, {
    label: 'Metadata',
    note: METADATA[metadata].note,
    options: kinds.map((value) => ({ value, label: METADATA[value].label })),
    value: metadata,
    choose: (metadata) => choose({ metadata }),
  });
  const location = toggle(LOCATION, keepLocation, (keepLocation) => choose({ keepLocation }));
  return html`
    ${album.entries.length > 1 ? scope : nothing} ${views} ${formats}
    ${bitDepths.length > 1 ? depths : nothing} ${lossy ? qualities : nothing}
    ${sides} ${tags} ${metadata === 'all' ? location : nothing}
  `;
}

/** `full` is the photo's own long side, where there is just one. */
function longSideRow(
  longSide: number | undefined,
  full: number | undefined,
  choose: (longSide: number | undefined) => void,
): TemplateResult {
  const type = ({ target }: Event): void => {
    const [digits] =
      /\d{1,5}/.exec((target as HTMLInputElement).value.replace(/[\s,.]/g, '')) ?? [];
    choose(Number(digits) || undefined);
  };
  const control = (field: ChoiceField<number | undefined>): TemplateResult => html`
    <div class="long-side">
      ${segments(field)}
      <input
        class="field"
        inputmode="numeric"
        autocomplete="off"
        aria-label="Long side in pixels"
        placeholder=${full ?? ''}
        .value=${live(String(longSide ?? ''))}
        @input=${type}
      />
      <span class="muted" aria-hidden="true">px</span>
    </div>
  `;
  return row(control, {
    label: 'Long side',
    note: longSide && longSide > (full ?? 0) ? 'A smaller photo is not enlarged.' : undefined,
    options: [undefined, ...LONG_SIDES].map((value) => ({ value, label: String(value ?? 'Full') })),
    value: longSide,
    choose,
  });
}

function row<Value>(
  control: (field: ChoiceField<Value>) => TemplateResult,
  field: ChoiceField<Value> & { note?: string },
): TemplateResult {
  const note = field.note ? html`<p class="aside muted">${field.note}</p>` : nothing;
  return html`<div class="row"><span>${field.label}</span>${control(field)}${note}</div>`;
}
