// What a viewer and the tool that is laid over its pane know of each other.
import type { Size } from '../core/rect.ts';
import type { Point } from './camera.ts';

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
  /** Whether `mask` has caught up with the edit. */
  isMaskCurrent: boolean;
  /** Pans as far as it takes to bring a point of the pane's plane into view. */
  reveal(point: Point): void;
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
  /** Without a drag in return, the press pans. */
  press(event: PointerEvent): Drag | undefined;
}
