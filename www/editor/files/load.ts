import { decode } from '../../api/decode.ts';
import { unlessAborted } from '../../core/abort.ts';
import { SemisparseError } from '../../core/error.ts';
import { Photo } from '../../engine/photo.ts';
import type { Shot } from '../document/shot.ts';

/** Decodes a shot, and notes on it what was learnt. The caller closes the photo. */
export async function loadPhoto(shot: Shot, signal?: AbortSignal): Promise<Photo> {
  if (shot.copying) await unlessAborted(shot.copying, signal);
  if (shot.file instanceof URL) shot.file = await fetchFile(shot.file, shot.name, signal);
  const picture = await decode(shot.file, { name: shot.name, signal });
  shot.hdr = picture.data instanceof Float32Array;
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
