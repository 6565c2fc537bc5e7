import { downloadZip } from 'client-zip';
import { UniqueNames } from '../../codec/names.ts';
import { naturalFormat } from '../../codec/natural-format.ts';
import { throwIfAborted } from '../../core/abort.ts';
import { naming } from '../failure.ts';
import type { Workspace } from '../state/workspace.ts';
import { type Exported, type ExportJob, exportEntry, savedViews } from './export.ts';

/**
 * Exports every photo under its own edit, one at a time, and without a `format` each in the one that
 * suits it. A photo that fails is left out.
 */
export async function exportAll(
  { album, loader }: Workspace,
  job: ExportJob & { signal: AbortSignal },
): Promise<Exported> {
  const entries = album.entries.map((entry) => entry.pin());
  const names = new UniqueNames();
  const pictures: File[] = [];
  const failures: Error[] = [];

  for (const [index, pinned] of entries.entries()) {
    const { entry } = pinned;
    const onProgress = (fraction: number): void =>
      job.onProgress?.((index + fraction) / entries.length);
    onProgress(0);
    try {
      const file = await loader.borrow(entry, job.signal, (photo) => {
        const views = savedViews(pinned.edit(), pinned.selected);
        const view = views.some((entry) => entry.view === job.view) ? job.view : 'result';
        const format = job.format ?? naturalFormat(entry.name, photo.picture);
        return exportEntry(pinned, photo, { ...job, format, view, onProgress });
      });
      pictures.push(new File([file], names.claim(file.name), { type: file.type }));
    } catch (error) {
      throwIfAborted(job.signal);
      failures.push(naming(entry.name, error));
    }
  }

  const zip = await downloadZip(pictures).blob();
  throwIfAborted(job.signal);
  const file = pictures.length > 0 ? new File([zip], ARCHIVE_NAME, { type: zip.type }) : undefined;
  return { file, pictures, failures };
}

const ARCHIVE_NAME = 'semisparse-photos.zip';
