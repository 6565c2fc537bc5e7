// A `File` is only a path: it dies when its card is ejected or its folder is moved.
import type { Shot } from '../document/shot.ts';

/** Anything larger is refused when it is decoded. */
const MAX_BYTES = 2e9;

let queue: Promise<void> = Promise.resolve();

/** Gives a shot bytes of its own, after the shots that asked before it. */
export function takeCopy(shot: Shot, done: () => void): void {
  const { file } = shot;
  if (file instanceof URL || file.size > MAX_BYTES) return;
  queue = queue.then(async () => {
    // With no room for a copy, the file itself must do. If it cannot be read, decoding says so.
    shot.file = await copyOf(file).catch(() => file);
    shot.copying = undefined;
    done();
  });
  shot.copying = queue;
}

/**
 * The bytes flow into the browser's own store of blobs, which spills to disk and is no part of the
 * site's storage. The transform keeps the browser from handing back the same path.
 */
async function copyOf(file: Blob): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new TransformStream())).blob();
}
