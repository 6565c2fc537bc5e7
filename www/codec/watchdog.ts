// A worker that the system kills sends no event, and neither does a decoder that runs in circles.

/** A worker that is merely waiting reports every second. */
const SILENT_SECONDS = 15;

/** A codec cannot report while it works. This is about ten times what the slowest one needs. */
const SECONDS_PER_MEGAPIXEL = 5;

export interface Watchdog {
  /** Notes a sign of life. */
  reset(): void;
  /** Allows from now on for silent work on this many pixels, or on this many bytes of a file. */
  allowFor(pixels: number): void;
  stop(): void;
}

/** Seconds are counted, not timed: a sleeping laptop kills nobody. */
export function startWatchdog(onSilence: () => void): Watchdog {
  let silence = 0;
  let limit = SILENT_SECONDS;
  const timer = setInterval(() => {
    if (++silence > limit) onSilence();
  }, 1000);
  return {
    reset() {
      silence = 0;
    },
    allowFor(pixels) {
      limit = Math.max(limit, SILENT_SECONDS + (pixels / 1e6) * SECONDS_PER_MEGAPIXEL);
    },
    stop: () => clearInterval(timer),
  };
}
