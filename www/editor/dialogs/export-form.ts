// What to export, and in which form.
import { html, nothing, type TemplateResult } from 'lit';
import { DEFAULT_QUALITY, EXPORT_FORMATS, type ExportFormat } from '../../codec/formats.ts';
import type { View } from '../../settings/index.ts';
import { FORMATS, naturalDepth, viewsOf } from '../files/export.ts';
import { type ChoiceField, menu, segments, toggle } from '../parts/fields.ts';
import type { SliderScale } from '../parts/slider.ts';
import type { Workspace } from '../state/workspace.ts';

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

const LOCATION = {
  label: 'Keep location',
  hint: 'Leaves in the file where the photo was taken. Camera and date are always kept.',
};

export interface Choices {
  all: boolean;
  view: View;
  /** Missing only for all photos, of which each then has the format that suits it. */
  format: ExportFormat | undefined;
  /** Until one is chosen, each photo has its natural depth. */
  bitDepth: 8 | 16 | undefined;
  quality: number;
  keepLocation: boolean;
}

export function exportForm(
  { roll, edit, selected }: Workspace,
  { all, view, format, bitDepth, quality, keepLocation }: Choices,
  choose: (changes: Partial<Choices>) => void,
): TemplateResult {
  const { lossy, bitDepths } = format ? EXPORT_FORMATS[format] : { lossy: true, bitDepths: [] };
  const picture = roll.photo?.picture;
  const setQuality = ({ detail }: CustomEvent): void => choose({ quality: Math.round(detail) });

  const scope = row(segments, {
    label: 'Photos',
    options: [
      { value: false, label: 'This one' },
      { value: true, label: `All ${roll.shots.length}` },
    ],
    value: all,
    choose: (all) => choose({ all }),
  });
  const views = row(menu, {
    label: 'View',
    options: viewsOf(edit, selected).map(({ view, label }) => ({ value: view, label })),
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
  const location = toggle(LOCATION, keepLocation, (keepLocation) => choose({ keepLocation }));
  return html`
    ${roll.shots.length > 1 ? scope : nothing} ${views} ${formats}
    ${bitDepths.length > 1 ? depths : nothing} ${lossy ? qualities : nothing}
    ${all || picture?.exif ? location : nothing}
  `;
}

function row<Value>(
  control: (field: ChoiceField<Value>) => TemplateResult,
  field: ChoiceField<Value> & { note?: string },
): TemplateResult {
  const note = field.note ? html`<p class="aside muted">${field.note}</p>` : nothing;
  return html`<div class="row"><span>${field.label}</span>${control(field)}${note}</div>`;
}
