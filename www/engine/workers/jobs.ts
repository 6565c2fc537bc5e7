// What a worker can be asked to do, and the messages that ask and answer.
import type { ErrorCode } from '../../core/error.ts';
import {
  compose,
  develop,
  drawMask,
  markSkin,
  measure,
  measureNoise,
  pick,
  reduce,
  reframe,
  snapshot,
  solve,
  type Work,
} from './kernel.ts';

function atOnce<Input extends unknown[], Result>(
  call: (...input: Input) => Result,
): (...input: Input) => Work<Result> {
  // biome-ignore lint/correctness/useYield: there is no second turn to wait for
  return function* (...input) {
    return call(...input);
  };
}

export const JOBS = {
  solve,
  drawMask,
  snapshot: atOnce(snapshot),
  compose: atOnce(compose),
  reduce: atOnce(reduce),
  measure: atOnce(measure),
  measureNoise: atOnce(measureNoise),
  markSkin: atOnce(markSkin),
  pick: atOnce(pick),
  develop: atOnce(develop),
  reframe: atOnce(reframe),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Work<infer Result> ? Result : never;

export type Instruction =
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
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  const { data } = value as { data?: unknown };
  if (ArrayBuffer.isView(data)) return [data.buffer as ArrayBuffer];
  return Object.values(value).flatMap(pixelBuffers);
}
