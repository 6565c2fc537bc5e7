import { unlessAborted } from '../core/abort.ts';
import { loaded } from '../core/load.ts';
import type { run as runNow } from './run.ts';

/** `run`, whose script a page that only calls `smooth` never fetches. */
export const run: typeof runNow = async (job, input, signal) => {
  const codec = await unlessAborted(loaded('The codecs', import('./run.ts')), signal);
  return codec.run(job, input, signal);
};
