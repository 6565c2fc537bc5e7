// What a worker can be asked to do, and the messages that ask and answer.
import type { ErrorCode } from '../core/error.ts';
import { compose, type Layer, measure, reduce, Split } from './kernel.ts';

/** A long job yields its progress, and can be paused or dropped wherever it does. */
export type Steps<Result> = Generator<number, Result, void>;

function* solve(...input: ConstructorParameters<typeof Split>): Steps<Layer> {
  let split: Split | undefined = new Split(...input);
  try {
    for (let progress = 0; progress < 1; progress = split.step()) yield progress;
    const solved = split;
    split = undefined;
    return solved.finish();
  } finally {
    split?.free();
  }
}

function inOneStep<Input extends unknown[], Result>(
  call: (...input: Input) => Result,
): (...input: Input) => Steps<Result> {
  // biome-ignore lint/correctness/useYield: there is no second step to wait for
  return function* (...input) {
    return call(...input);
  };
}

export const JOBS = {
  solve,
  compose: inOneStep(compose),
  reduce: inOneStep(reduce),
  measure: inOneStep(measure),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Steps<infer Result> ? Result : never;

export type Order =
  | { type: 'load'; module: WebAssembly.Module }
  | { type: 'run'; id: number; job: JobName; input: unknown[] }
  | { type: 'drop'; id: number };

export type Report =
  | { type: 'ready' }
  | { type: 'progress'; id: number; fraction: number }
  | { type: 'done'; id: number; result: unknown }
  | { type: 'refused'; id: number; code: ErrorCode; message: string }
  | { type: 'dropped'; id: number }
  /** The worker's memory can no longer be trusted. */
  | { type: 'crashed'; message: string };

/** The pixels of every patch and layer in `value`: messages move them and do not copy them. */
export function pixelBuffers(value: unknown): ArrayBuffer[] {
  if (Array.isArray(value)) return value.flatMap(pixelBuffers);
  const data = (value as { data?: unknown } | undefined)?.data;
  return ArrayBuffer.isView(data) ? [data.buffer as ArrayBuffer] : [];
}
