import { decode } from '../../api/decode.ts';
import { unlessAborted } from '../../core/abort.ts';
import { SemisparseError } from '../../core/error.ts';
import { Photo } from '../../engine/photo.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';

/** Decodes a photo, and notes on it what was learnt. The caller closes the photo. */
export async function loadPhoto(entry: PhotoEntry, signal?: AbortSignal): Promise<Photo> {
  if (entry.copying) await unlessAborted(entry.copying, signal);
  if (entry.file instanceof URL) entry.file = await fetchFile(entry.file, entry.name, signal);
  const picture = await decode(entry.file, { name: entry.name, signal });
  entry.hdr = picture.data instanceof Float32Array;
  return Photo.open(picture, signal);
}

async function fetchFile(url: URL, name: string, signal?: AbortSignal): Promise<Blob> {
  const failure = (reason: string, cause?: unknown): SemisparseError =>
    new SemisparseError('fetch-failed', `${name} could not be fetched: ${reason}.`, { cause });
  // Browsers do not tell a script which of these it was.
  const unreachable = (cause: unknown): never => {
    const isForeign = url.host !== '' && url.origin !== location.origin;
    const reason = isForeign
      ? `${url.host} cannot be reached, or does not let this site read it (CORS)`
      : 'the connection failed, or this page’s security policy forbids the address';
    throw failure(reason, cause);
  };

  const response = await fetch(url, { signal }).catch(unreachable);
  if (!response.ok) throw failure(`the server answered with status ${response.status}`);
  const file = await response.blob().catch(unreachable);
  const isPage = file.type.startsWith('text/html') && /^\s*</.test(await file.slice(0, 256).text());
  if (isPage) throw failure('the server sent a web page in its place');
  return file;
}
