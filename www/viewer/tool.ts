// What a viewer and the tool that is laid over its pane know of each other.

import type { Point, Rect, Size } from '../core/rect.ts';
import { transformRect } from '../edit/index.ts';
import type { Camera } from './camera.ts';

/** A pane, as a tool sees it. */
export interface ToolPane {
  /** In CSS pixels. */
  size: Size;
  /** The upright, uncropped picture, in its own pixels. */
  picture: Size;
  /** From fractions of that picture to the pane's CSS pixels. */
  matrix: DOMMatrix;
  /** Where all of the framed picture lies, in those. */
  shown: Rect;
  /** The selected step's mask, as the alpha of a canvas that covers the pane. */
  mask: HTMLCanvasElement | undefined;
  /** Whether `mask`, or without one the picture, has caught up with the edit. */
  isCurrent: boolean;
  /** Moves the picture by so many CSS pixels. */
  pan(by: Point): void;
  fit(): void;
}

/** One pointer, from its press until it is lifted. */
export interface Drag {
  move(event: PointerEvent): void;
  end(): void;
  /** The press was the start of a pinch, or the browser took it. */
  cancel(): void;
}

/** An element that covers the pane. It gets one pointer at a time: two still pan and zoom. */
export interface ToolOverlay extends HTMLElement {
  pane: ToolPane | undefined;
  /** Without a drag in return, or while the element is still loading, the press pans. */
  press?(event: PointerEvent): Drag | undefined;
}

export function toolPaneOf(
  camera: Camera,
  rest: Pick<ToolPane, 'mask' | 'isCurrent' | 'pan' | 'fit'>,
): ToolPane {
  const { placement, projection, framing } = camera;
  const { window, shown } = placement;
  const { picture } = framing.straightening;
  const toCss = new DOMMatrix().scale(1 / devicePixelRatio);
  return {
    ...rest,
    size: { width: window.width / devicePixelRatio, height: window.height / devicePixelRatio },
    picture,
    matrix: toCss
      .multiply(projection.matrix)
      .multiply(framing.toSource(projection.size))
      .scale(picture.width, picture.height),
    shown: transformRect({ ...shown, x: -window.x, y: -window.y }, toCss),
  };
}
