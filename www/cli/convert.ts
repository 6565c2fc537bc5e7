// Takes one source through decode, apply and encode.
import { readFile } from 'node:fs/promises';
import { apply } from '../api/apply.ts';
import { decode } from '../api/decode.ts';
import { encodeWithNotice } from '../api/encode.ts';
import { naturalDepth } from '../codec/formats.ts';
import { MAX_FILE_BYTES } from '../codec/limits.ts';
import { naturalFormat } from '../codec/natural-format.ts';
import { limited } from '../edit/long-side.ts';
import type { Conversion } from './conversions.ts';
import { free } from './memory.ts';
import type { Options } from './options.ts';
import type { OutputFolder } from './output-folder.ts';
import { say } from './progress.ts';

/** The shares of a file's work that are done once it is decoded, and once it is filtered. */
const [DECODED, FILTERED] = [0.1, 0.85];

export async function convert(
  { source, usual, transparent }: Conversion,
  folder: OutputFolder,
  options: Options,
  onProgress: (fraction: number) => void,
): Promise<void> {
  // `decode` could refuse it only once it has been read.
  if (source.size > MAX_FILE_BYTES) throw new Error('The file is too large: the limit is 2 GB.');
  const file = await readFile(source.path);
  const picture = await decode(file).finally(() => free(file));
  const { path, format } =
    transparent && naturalFormat(source.path, picture) !== usual.format ? transparent : usual;
  folder.check(path);
  onProgress(DECODED);

  // As the editor's export does, it rounds once, to the depth of the file.
  const bitDepth = naturalDepth(picture, format);
  const edit = limited(options.editFor(picture.data instanceof Float32Array), options.longSide);
  const result = await apply(picture, edit, {
    bitDepth,
    onProgress: (fraction) => onProgress(DECODED + fraction * (FILTERED - DECODED)),
  });
  free(picture.data);

  const { bytes, notice } = await encodeWithNotice(result, {
    ...options.encoding,
    format,
    bitDepth,
  });
  free(result.data);
  for (const text of [picture.notices ?? [], result.notices ?? [], notice ?? []].flat()) {
    say(`${source.path}: ${text}`);
  }
  folder.write(path, bytes, options.keepDates ? source.modified : undefined);
  free(bytes);
  onProgress(1);
}
