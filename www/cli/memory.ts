// How many pictures the memory has room for.
import { containerMemory, usableMemory } from '../runtime/machine.ts';
import { setMemoryAside } from '../runtime/threads.ts';
import type { Conversion } from './conversions.ts';
import type { EditFor } from './edit.ts';
import { readHeader } from './header.ts';

/** The pictures' share of the memory. The engine's threads have a share of what they leave. */
const SHARE = 0.4;
/** A codec's thread, before it is given a file. */
const CODEC_BYTES = 30e6;
/** How often the file, the picture and the result are in memory at once, in and around a codec. */
const COPIES = { file: 3, picture: 2, result: 3.5, webpResult: 5 };
/** The engine holds `bytes` a pixel for each step, for at most `steps` steps and `rows` rows. */
const LAYERS = { bytes: 8, steps: 3, rows: 4000 };

/** About the most memory that a conversion takes. Nothing if its file does not say. */
export function memoryFor({ source, usual }: Conversion, editFor: EditFor): number | undefined {
  const header = readHeader(source.path);
  if (!header) return undefined;
  const { pixels, bitDepth } = header;
  const { format } = usual;
  const isDeep = format === 'tiff' || (format === 'png' && bitDepth > 8);
  const [picture, result] = [(pixels * bitDepth) / 2, pixels * (isDeep ? 8 : 4)];
  const steps = Math.min(editFor(false).steps.length, LAYERS.steps);
  const layers = steps * LAYERS.bytes * Math.min(pixels, LAYERS.rows * Math.sqrt(pixels));

  const decoding = COPIES.file * source.size + COPIES.picture * picture;
  const encoding = (format === 'webp' ? COPIES.webpResult : COPIES.result) * result;
  return CODEC_BYTES + Math.max(decoding, picture + layers + result, encoding);
}

/** A container would kill the whole run for such a picture. Elsewhere the system can swap. */
export function checkFits(bytes = 0): void {
  const limit = containerMemory();
  if (bytes <= limit) return;
  const [needed, allowed] = [bytes, limit].map((amount) => (amount / 1e9).toFixed(2));
  throw new Error(`It needs about ${needed} GB of memory, and the limit here is ${allowed} GB.`);
}

/** Frees a large array now, and leaves it empty. The collector might wait for gigabytes more. */
export function free({ buffer }: ArrayBufferView): void {
  // Small arrays may share their buffer, which Node then refuses to move.
  if (buffer.byteLength <= Buffer.poolSize) return;
  // What is moved to a closed port is dropped at once.
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer as ArrayBuffer]);
}

/**
 * Lets pictures in while there is room. One picture's tiles can keep every thread busy, but its
 * decoding and encoding only one, so there may be as many pictures as threads.
 */
export class Admission {
  readonly #threads: number;
  readonly #room = SHARE * usableMemory();
  /** The work under way, and the bytes that it is allowed. */
  readonly #running = new Map<Promise<unknown>, number>();

  constructor(threads: number) {
    this.#threads = threads;
  }

  /** Resolves when `work` has started. If its need is too large or unknown, it runs alone. */
  async start(bytes: number | undefined, work: () => Promise<void>): Promise<void> {
    const running = this.#running;
    const need = bytes ?? this.#room;
    const fits = (): boolean => running.size < this.#threads && this.#taken + need <= this.#room;
    while (running.size > 0 && !fits()) await Promise.race(running.keys());
    const done: Promise<unknown> = work().finally(() => {
      running.delete(done);
      setMemoryAside(this.#taken);
    });
    running.set(done, need);
    setMemoryAside(this.#taken);
  }

  async finish(): Promise<void> {
    await Promise.all(this.#running.keys());
  }

  get #taken(): number {
    return [...this.#running.values()].reduce((sum, bytes) => sum + bytes, 0);
  }
}
