// A worker that the system kills sends no event, and neither does one that runs in circles.
import { inBackground } from './background.ts';

/** A worker that starts or works soon reports, so this long a silence means death. */
const SILENT_SECONDS = 15;

export interface Watchdog {
  /** Notes a sign of life. */
  reset(): void;
  /** Allows from now on for this much work in one piece, during which no report can come. */
  allow(seconds: number): void;
  stop(): void;
}

/** Seconds are counted, not timed: a sleeping laptop kills nobody. */
export function startWatchdog(onSilence: () => void, isBusy = (): boolean => true): Watchdog {
  let silence = 0;
  let allowance = 0;
  const timer = setInterval(() => {
    silence = isBusy() ? silence + 1 : 0;
    if (silence > SILENT_SECONDS + allowance) onSilence();
  }, 1000);
  inBackground(timer);
  return {
    reset() {
      silence = 0;
    },
    allow(seconds) {
      allowance = Math.max(allowance, seconds);
    },
    stop: () => clearInterval(timer),
  };
}
