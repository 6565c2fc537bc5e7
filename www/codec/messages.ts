// What passes between a page and its codec worker, which does one job at a time.
import type { ErrorCode } from '../core/error.ts';
import type { Job, Result, Slice } from './jobs.ts';

export interface Start {
  module: WebAssembly.Module;
  job: Job;
}

/** The answer to 'more': the next slice, or nothing after the last. */
export type NextSlice = Slice | null;

export type Report =
  | { type: 'alive' }
  | { type: 'busy'; pixels: number }
  | { type: 'more' }
  | { type: 'done'; result: Result<Job> }
  | { type: 'failed'; code: ErrorCode; message: string; cause: string | undefined };
