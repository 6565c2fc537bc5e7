import { downloadZip } from 'client-zip';
import { exportName } from '../../codec/formats.ts';
import { safeName, UniqueNames } from '../../codec/names.ts';
import { naturalFormat } from '../../codec/natural-format.ts';
import { throwIfAborted } from '../../core/abort.ts';
import type { Photo } from '../../engine/photo.ts';
import type { View } from '../../settings/index.ts';
import type { PhotoEntry, PinnedEntry } from '../document/photo-entry.ts';
import { naming } from '../failure.ts';
import type { Workspace } from '../state/workspace.ts';
import { type Exported, type ExportJob, exportEntry, savedViews } from './export.ts';

export interface ArchiveJob extends Omit<ExportJob, 'view'> {
  /** `'layers'` is every view but the original. */
  view: View | 'layers';
  signal: AbortSignal;
}

/**
 * Exports photos into one ZIP file, each under its own edit, one at a time, and without a `format`
 * each in the one that suits it. A photo that fails is left out, unless it is the only one.
 */
export async function exportArchive(
  { loader }: Workspace,
  entries: readonly PhotoEntry[],
  job: ArchiveJob,
): Promise<Exported> {
  const names = new UniqueNames();
  const pictures: File[] = [];
  const failures: Error[] = [];

  for (const [index, pinned] of entries.map((entry) => entry.pin()).entries()) {
    const onProgress = (fraction: number): void =>
      job.onProgress?.((index + fraction) / entries.length);
    onProgress(0);
    try {
      const files = await loader.borrow(pinned.entry, job.signal, (photo) =>
        exportViews(pinned, photo, { ...job, onProgress }),
      );
      for (const file of files)
        pictures.push(new File([file], names.claim(file.name), { type: file.type }));
    } catch (error) {
      throwIfAborted(job.signal);
      if (entries.length === 1) throw error;
      failures.push(naming(pinned.entry.name, error));
    }
  }

  const zip = await downloadZip(pictures).blob();
  throwIfAborted(job.signal);
  const name = archiveName(entries, job);
  const file = pictures.length > 0 ? new File([zip], name, { type: zip.type }) : undefined;
  return { file, pictures, failures };
}

/** A photo whose effect lacks the wanted view is saved as its result. */
async function exportViews(pinned: PinnedEntry, photo: Photo, job: ArchiveJob): Promise<File[]> {
  const wanted = savedViews(pinned.edit(), pinned.selected)
    .map(({ view }) => view)
    .filter((view) => (job.view === 'layers' ? view !== 'original' : view === job.view));
  const views: View[] = wanted.length > 0 ? wanted : ['result'];
  const format = job.format ?? naturalFormat(pinned.entry.name, photo.picture);
  const files: File[] = [];
  for (const [index, view] of views.entries()) {
    const onProgress = (fraction: number): void =>
      job.onProgress?.((index + fraction) / views.length);
    files.push(await exportEntry(pinned, photo, { ...job, format, view, onProgress }));
  }
  return files;
}

/** The layers of "beach.heic" go in "beach-layers.zip". */
function archiveName(entries: readonly PhotoEntry[], { view }: ArchiveJob): string {
  if (view !== 'layers' || entries.length !== 1) return 'semisparse-photos.zip';
  return exportName(safeName(entries[0].name), 'png', 'layers').replace(/png$/, 'zip');
}
