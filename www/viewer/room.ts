import type { Size } from '../core/rect.ts';

/** Reports an element's size now, and whenever it or the screen's density changes. */
export function watchRoom(
  element: Element,
  onChange: (size: Size) => void,
  signal: AbortSignal,
): void {
  let size: Size = { width: 0, height: 0 };
  const observer = new ResizeObserver(([{ contentRect }]) => {
    size = { width: contentRect.width, height: contentRect.height };
    onChange(size);
  });
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());

  // A window that moves to another screen keeps its size, and only a media query notices.
  const watchDensity = (): void => {
    const changed = (): void => {
      onChange({ ...size });
      watchDensity();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true, signal });
  };
  watchDensity();
}
