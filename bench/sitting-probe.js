/** Runs in the page before its scripts, and leaves `sitting` there. Times are in milliseconds. */
export function watchSitting() {
  /** Without an event for this long, the editor has nothing more to show. */
  const QUIET_MS = 700;
  let [longest, progress, isFinal, lastEvent] = [0, 0, false, 0];
  /** When the last gesture ended or the page began to load, and when pictures came since. */
  let times = [0];
  /** @type {number[]} */
  const plans = [];

  new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask' });

  /** @type {(type: string, hear: (detail: any) => void) => void} */
  const listen = (type, hear) => {
    const listener = (/** @type {any} */ { detail }) => {
      lastEvent = performance.now();
      hear(detail);
    };
    addEventListener(type, listener, { capture: true });
  };
  listen('pointerup', () => {
    times = [lastEvent];
  });
  listen('progress', ({ task, fraction }) => {
    if (task === 'preview') progress = fraction;
  });
  listen('render', ({ stage }) => {
    isFinal = stage === 'final';
    times.push(lastEvent);
  });

  // The viewer asks the engine for its plans as it updates.
  void customElements.whenDefined('semi-sparse-viewer').then(({ prototype }) => {
    const { willUpdate } = prototype;
    prototype.willUpdate = function () {
      const start = performance.now();
      willUpdate.call(this);
      plans.push(performance.now() - start);
    };
  });

  const sitting = {
    /** Waits until all is solved. Gives the times to the first picture and to the last. */
    async settle() {
      lastEvent = performance.now();
      while (!isFinal || progress < 1 || performance.now() < lastEvent + QUIET_MS) {
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      const [start, first = start] = times;
      return [first - start, Math.max(...times) - start];
    },
    start() {
      longest = 0;
    },
    /** Since `start`. Browsers report none under 50 ms, so 0 stands for those. */
    longestTask: () => longest,
    /** The longest that the viewer has taken over an update since the last call. */
    planning: () => Math.max(0, ...plans.splice(0)),
  };
  Object.assign(globalThis, { sitting });
}
