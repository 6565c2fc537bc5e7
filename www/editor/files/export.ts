import { encodeWithNotice } from '../../api/encode.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportName,
  FORMATS,
  naturalDepth,
} from '../../codec/formats.ts';
import { safeName } from '../../codec/names.ts';
import { choice } from '../../core/checks.ts';
import { SemisparseError } from '../../core/error.ts';
import type { Picture } from '../../core/picture.ts';
import type { ResolvedEdit } from '../../edit/index.ts';
import { limited } from '../../edit/long-side.ts';
import type { Photo } from '../../engine/photo.ts';
import { EFFECTS, type LabelledView, type View, viewsOf } from '../../settings/index.ts';
import type { PinnedEntry } from '../document/photo-entry.ts';
import type { Workspace } from '../state/workspace.ts';
import type { ExportOptions } from '../types.ts';

/** The part of the progress bar that is left for encoding, which cannot report its own. */
const ENCODING_SHARE = 0.1;

export interface ExportJob extends ExportOptions {
  onProgress?(fraction: number): void;
  /** Hears which of a photo's fields have lost what could be a position. */
  onNotice?(text: string): void;
}

/** What has been made of one photo, or of all. */
export interface Exported {
  /** A picture or a ZIP file. Missing if no photo could be exported. */
  file: File | undefined;
  pictures: File[];
  failures: Error[];
}

/** The picture behind the last file, so that another format or quality is only encoded again. */
export interface LastPicture {
  key?: string | undefined;
  picture?: Picture | undefined;
}

/** The views that a photo can be saved in: those of its selected step. */
export function savedViews({ steps }: ResolvedEdit, selected: number): readonly LabelledView[] {
  return viewsOf(steps[selected]?.effect).views;
}

/** "beach.heic" gives "beach-enhanced.jpg". */
export function fileName(
  { entry, edit, selected }: PinnedEntry,
  format: ExportFormat,
  view: View,
): string {
  const { steps } = edit();
  const ofResult = steps.length === 1 ? EFFECTS[steps[0].effect].fileSuffix : 'edited';
  const label =
    savedViews(edit(), selected).find((offered) => offered.view === view)?.label ?? view;
  return exportName(
    safeName(entry.name),
    format,
    view === 'result' ? ofResult : label.toLowerCase(),
  );
}

export async function exportEntry(
  pinned: PinnedEntry,
  photo: Photo,
  job: ExportJob,
  last: LastPicture = {},
): Promise<File> {
  const [edit, { entry, selected }] = [limited(pinned.edit(), job.longSide), pinned];
  const { quality, metadata, keepLocation, signal, onProgress } = job;
  const views = savedViews(edit, selected).map(({ view }) => view);
  const view = choice(...views)(job.view ?? 'result', 'view');
  const format = choice(...FORMATS)(job.format ?? 'png', 'format');
  const { bitDepths, mimeType } = EXPORT_FORMATS[format];
  const natural = naturalDepth(photo.picture, format);
  const bitDepth = choice(...bitDepths)(job.bitDepth ?? natural, `bitDepth of ${format}`);
  const name = fileName(pinned, format, view);

  onProgress?.(0);
  const key = JSON.stringify([entry.id, edit, selected, view, bitDepth]);
  if (last.key !== key) [last.key, last.picture] = [key, undefined];
  const picture =
    last.picture ??
    (await photo.render(edit, {
      selected,
      view,
      bitDepth,
      signal,
      onProgress: (fraction) => onProgress?.(fraction * (1 - ENCODING_SHARE)),
    }));
  if (last.key === key) last.picture = picture;
  onProgress?.(1 - ENCODING_SHARE);
  const { bytes, notice } = await encodeWithNotice(picture, {
    format,
    quality,
    bitDepth,
    metadata,
    keepLocation,
    signal,
  });
  if (notice) job.onNotice?.(`${entry.name}: ${notice}`);
  onProgress?.(1);
  return new File([await toBlob(bytes)], name, { type: mimeType });
}

/** The caller pins the photo before it first waits, so that it gets what was asked for. */
export async function makeFile(
  { loader }: Workspace,
  pinned: PinnedEntry | undefined,
  job: ExportJob,
  last?: LastPicture,
): Promise<File> {
  if (!pinned) throw new SemisparseError('no-picture', 'No picture is open.');
  return loader.borrow(pinned.entry, job.signal, (photo) => exportEntry(pinned, photo, job, last));
}

/** As `makeFile`, and the host hears of its progress. */
export function exportOne(
  workspace: Workspace,
  pinned: PinnedEntry | undefined,
  job: ExportJob,
): Promise<File> {
  return makeFile(workspace, pinned, { ...job, onProgress: reporter(workspace, job) });
}

/** Tells the job's owner and the editor's host. */
export function reporter(workspace: Workspace, job: ExportJob): (fraction: number) => void {
  return (fraction) => {
    job.onProgress?.(fraction);
    workspace.emit('progress', { task: 'export', fraction });
  };
}

/** Clipboards take only PNG, and Safari only a write that starts within the user's gesture. */
export async function copyPicture(
  workspace: Workspace,
  pinned: PinnedEntry | undefined,
  job: ExportJob = {},
): Promise<void> {
  const refusal = 'The browser does not let this page use the clipboard. Save the picture instead.';
  if (!navigator.clipboard?.write) throw new SemisparseError('unsupported-browser', refusal);
  const png = exportOne(workspace, pinned, { ...job, format: 'png', bitDepth: 8 });
  const [made, written] = await Promise.allSettled([
    png,
    navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]),
  ]);
  if (made.status === 'rejected') throw made.reason;
  if (written.status === 'rejected') {
    throw new SemisparseError('unsupported-browser', refusal, { cause: written.reason });
  }
}

const SLICE_BYTES = 4 << 20;

/** A blob copies its bytes as it is made, which for a whole large file would freeze the page. */
async function toBlob(bytes: Uint8Array<ArrayBuffer>): Promise<Blob> {
  const slices: Blob[] = [];
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    if (start > 0) await new Promise((resolve) => setTimeout(resolve));
    slices.push(new Blob([bytes.subarray(start, start + SLICE_BYTES)]));
  }
  return new Blob(slices);
}
