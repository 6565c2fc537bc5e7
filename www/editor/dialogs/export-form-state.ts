// What the export dialog shows as chosen, and for how long each choice lasts.
import {
  DEFAULT_QUALITY,
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportMetadata,
} from '../../codec/formats.ts';
import { naturalFormat } from '../../codec/natural-format.ts';
import type { View } from '../../settings/index.ts';
import type { Workspace } from '../state/workspace.ts';

export interface Choices {
  all: boolean;
  /** `'layers'` is every view but the original, in a ZIP file. */
  view: View | 'layers';
  /** Missing only for all photos, of which each then has the format that suits it. */
  format: ExportFormat | undefined;
  /** Until one is chosen, each photo has its natural depth. */
  bitDepth: 8 | 16 | undefined;
  quality: number;
  /** Missing for the full size. */
  longSide: number | undefined;
  metadata: ExportMetadata;
  keepLocation: boolean;
}

/** What lasts only for one showing. A location is given away only on purpose, each time. */
export type PassingChoices = Partial<Pick<Choices, 'all' | 'view' | 'keepLocation'>>;

export function choicesOf(workspace: Workspace, passing: PassingChoices): Choices {
  const { ui, layout, view, loader, exportChoices: kept } = workspace;
  const { all = ui.dialog === 'export-all', keepLocation = false } = passing;
  const format = all
    ? kept.formatForAll
    : (kept.format ?? naturalFormat(loader.current?.name ?? '', loader.photo?.picture));
  const depths = format ? EXPORT_FORMATS[format].bitDepths : [];
  return {
    all,
    view: passing.view ?? (layout === 'side-by-side' ? 'result' : view),
    format,
    bitDepth: depths.find((depth) => depth === kept.bitDepth),
    quality: kept.quality ?? DEFAULT_QUALITY,
    longSide: kept.longSide,
    metadata: kept.metadata ?? 'all',
    keepLocation,
  };
}

/** Hands the kind of file to the workspace, which keeps it, and returns the passing choices. */
export function remember(
  workspace: Workspace,
  passing: PassingChoices,
  changes: Partial<Choices>,
): PassingChoices {
  const before = choicesOf(workspace, passing);
  const {
    all = before.all,
    view = passing.view,
    keepLocation = before.keepLocation,
    ...kept
  } = changes;
  const { format, ...others } = kept;
  workspace.chooseExport(all && 'format' in kept ? { ...others, formatForAll: format } : kept);
  return { all, view, keepLocation };
}
