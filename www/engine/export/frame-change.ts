// Keeps track of the frames that a picture has been through, for the tags that place things in it.

import type { FrameChange, Picture } from '../../core/picture.ts';
import { bounds, type Size } from '../../core/rect.ts';
import {
  cropRect,
  type Frame,
  type Matrix,
  multiply,
  orientation,
  Straightening,
  stretch,
} from '../../edit/index.ts';

const UNIT = { x: 0, y: 0, width: 1, height: 1 };

/** The picture's change of frame once it has been through one more. */
export function frameChangeAfter(
  picture: Picture,
  frame: Frame | undefined,
): FrameChange | undefined {
  const earlier = picture.frameChange;
  if (!frame) return earlier;
  const [a, b, c, d, e, f] = earlier?.matrix ?? [1, 0, 0, 1, 0, 0];
  const before = { a, b, c, d, e, f };
  const whole = stages(frame, picture).reduce((inner, outer) => multiply(outer, inner), before);
  const { width, height } = earlier ?? picture;
  return { width, height, matrix: [whole.a, whole.b, whole.c, whole.d, whole.e, whole.f] };
}

/** In the frame's order, from fractions to fractions. `longSide` moves none of those. */
function stages(frame: Frame, size: Size): Matrix[] {
  return [
    stretch(UNIT, bounds(size)),
    new Straightening(size, frame.angle).fromPicture,
    stretch(cropRect(frame, size), UNIT),
    orientation(frame, UNIT),
  ];
}
