// A `File` is only a path: it dies when its card is ejected or its folder is moved, and a stored
// Blob dies with its record. The copies go to the browser's own store of blobs, which is no part of
// the site's storage.
import { MAX_FILE_BYTES } from '../../codec/limits.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';

/** Chromium keeps a blob's first 5 MB in memory and the rest on disk, so small files share one. */
const BATCH_BYTES = 100e6;

let queue: Promise<void> = Promise.resolve();

/** Gives new photos bytes of their own, in order, and calls `progress` as they get them. */
export function takeCopies(entries: readonly PhotoEntry[], progress: () => void): void {
  for (const batch of inBatches(entries)) {
    queue = queue.then(async () => {
      await copyBatch(batch);
      for (const entry of batch.keys()) entry.copying = undefined;
      progress();
    });
    for (const entry of batch.keys()) entry.copying = queue;
  }
}

/** The same for photos from storage, which are usable meanwhile. */
export async function copyStored(entries: readonly PhotoEntry[]): Promise<void> {
  for (const batch of inBatches(entries)) await copyBatch(batch);
}

async function copyBatch(batch: Map<PhotoEntry, Blob>): Promise<void> {
  const copies = await copyEach([...batch.values()]);
  for (const [index, entry] of [...batch.keys()].entries()) entry.file = copies[index];
}

/** The first photo goes alone, since it is the one to open. */
function inBatches(entries: readonly PhotoEntry[]): Map<PhotoEntry, Blob>[] {
  const batches: Map<PhotoEntry, Blob>[] = [];
  let room = 0;
  for (const entry of entries) {
    const { file } = entry;
    if (file instanceof URL || file.size > MAX_FILE_BYTES) continue;
    if (room <= 0) {
      room = batches.length > 0 ? BATCH_BYTES : 0;
      batches.push(new Map());
    }
    batches.at(-1)?.set(entry, file);
    room -= file.size;
  }
  return batches;
}

async function copyEach(files: Blob[]): Promise<Blob[]> {
  try {
    const whole = await copyJoined(files);
    let start = 0;
    return files.map(({ size, type }) => {
      start += size;
      return whole.slice(start - size, start, type);
    });
  } catch {
    // With no room for a copy, the file itself must do. If it cannot be read, decoding says so.
    if (files.length === 1) return files;
    const copies: Blob[] = [];
    for (const file of files) copies.push(...(await copyEach([file])));
    return copies;
  }
}

/** Through a stream, since a blob that is made of files only refers to them. */
export async function copyJoined(files: Blob[]): Promise<Blob> {
  const { readable, writable } = new TransformStream();
  const pour = async (): Promise<void> => {
    for (const file of files) await file.stream().pipeTo(writable, { preventClose: true });
    await writable.close();
  };
  const [whole] = await Promise.all([new Response(readable).blob(), pour()]);
  if (whole.size === files.reduce((sum, { size }) => sum + size, 0)) return whole;
  throw new RangeError('A file changed while it was read.');
}
