import { ASSET_ADVICE } from '../../runtime/advice.ts';
import { spawnWorker } from '../../runtime/spawn.ts';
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

/** @param onLost In Node, the worker would not start. The next runs in the calling thread. */
export function startThread(
  receive: (report: Report) => void,
  isBusy: () => boolean,
  onLost: () => void,
): Thread {
  const crash = (message = NOT_LOADED): void => receive({ type: 'crashed', message });
  const worker = spawnWorker<Report>('engine', {
    onMessage(report) {
      watchdog.reset();
      receive(report);
      worker?.setBusy(isBusy());
    },
    onError: crash,
    onLost,
  });
  if (!worker) {
    const runner = new Runner(receive);
    return { send: (instruction) => runner.receive(instruction), end() {} };
  }

  const watchdog = startWatchdog(() => crash('it stopped answering'), isBusy);
  return {
    send(instruction, transfer) {
      worker.post(instruction, transfer);
      worker.setBusy(isBusy());
    },
    end() {
      watchdog.stop();
      worker.end();
    },
  };
}
