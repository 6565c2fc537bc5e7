// What a viewer and the tool that is laid over its pane know of each other.
import type { Size } from '../core/rect.ts';
import type { Camera, Point } from './camera.ts';

/** A pane, as a tool sees it. */
export interface Surface {
  /** In CSS pixels. */
  size: Size;
  /** The upright, uncropped picture, in its own pixels. */
  picture: Size;
  /** From fractions of that picture to the pane's CSS pixels. */
  matrix: DOMMatrix;
  /** The selected step's mask, as the alpha of a canvas that covers the pane. */
  mask: HTMLCanvasElement | undefined;
  /** Whether `mask`, or without one the picture, has caught up with the edit. */
  isCurrent: boolean;
  /** Moves the picture by so many CSS pixels. */
  pan(by: Point): void;
}

/** One pointer, from its press until it is lifted. */
export interface Drag {
  move(event: PointerEvent): void;
  end(): void;
  /** The press was the start of a pinch, or the browser took it. */
  cancel(): void;
}

/** An element that covers the pane. It gets one pointer at a time: two still pan and zoom. */
export interface Tool extends HTMLElement {
  surface: Surface | undefined;
  /** Without a drag in return, or while the element is still loading, the press pans. */
  press?(event: PointerEvent): Drag | undefined;
}

export function surfaceOf(
  camera: Camera,
  rest: Pick<Surface, 'mask' | 'isCurrent' | 'pan'>,
): Surface {
  const { placement, projection, framing } = camera;
  const { width, height } = placement.window;
  return {
    ...rest,
    size: { width: width / devicePixelRatio, height: height / devicePixelRatio },
    picture: framing.source,
    matrix: new DOMMatrix()
      .scale(1 / devicePixelRatio)
      .multiply(projection.matrix)
      .scale(projection.size.width, projection.size.height),
  };
}
