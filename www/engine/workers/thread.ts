import { ASSET_ADVICE, canSpawnWorkers, spawnWorker } from '../../runtime/index.ts';
import { startWatchdog } from '../../runtime/watchdog.ts';
import type { Instruction, Report } from './jobs.ts';
import { type Post, Runner } from './runner.ts';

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
  const watchdog = startWatchdog(() => crash('it stopped answering'), isBusy);

  worker.onmessage = ({ data }: MessageEvent<Report>): void => {
    watchdog.reset();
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
      watchdog.stop();
      worker.onmessage = worker.onmessageerror = worker.onerror = null;
      worker.terminate();
    },
  };
}
