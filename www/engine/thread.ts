import { ASSET_ADVICE, canSpawnWorkers, spawnWorker } from '../runtime/index.ts';
import type { Instruction, Report } from './jobs.ts';
import { type Post, Runner } from './runner.ts';

/**
 * A worker that the system kills sends no event. One that starts or works soon reports, so this
 * long a silence means death. Seconds are counted, not timed: a sleeping laptop kills nobody.
 */
const SILENT_SECONDS = 15;

const NOT_LOADED =
  "engine-worker.js did not load. Check that the Content Security Policy's worker-src allows " +
  `it. ${ASSET_ADVICE}`;

/** The page's end of a {@link Runner}. Every way in which it can die is reported as `crashed`. */
export interface Thread {
  send: Post<Instruction>;
  end(): void;
}

export function startThread(receive: (report: Report) => void, isBusy: () => boolean): Thread {
  if (!canSpawnWorkers) {
    const runner = new Runner(receive);
    return { send: (instruction) => runner.receive(instruction), end() {} };
  }

  const worker = spawnWorker('engine');
  const crash = (message: string): void => receive({ type: 'crashed', message });
  let silence = 0;
  const watchdog = setInterval(() => {
    silence = isBusy() ? silence + 1 : 0;
    if (silence > SILENT_SECONDS) crash('it stopped answering');
  }, 1000);

  worker.onmessage = ({ data }: MessageEvent<Report>): void => {
    silence = 0;
    receive(data);
  };
  worker.onmessageerror = (): void => crash('its answer could not be read');
  worker.onerror = (event): void => {
    // The pool deals with it; the host page's error handlers need not hear of it.
    event.preventDefault();
    crash(event.message || NOT_LOADED);
  };

  return {
    send: (instruction, transfer) => worker.postMessage(instruction, transfer),
    end() {
      clearInterval(watchdog);
      worker.onmessage = worker.onmessageerror = worker.onerror = null;
      worker.terminate();
    },
  };
}
