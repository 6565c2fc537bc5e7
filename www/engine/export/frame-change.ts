// Keeps track of the frames that a picture has been through, for the tags that place things in it.

import type { Affine, FrameChange, Picture } from '../../core/picture.ts';
import type { Size } from '../../core/rect.ts';
import { cropRect, type Frame, orientation } from '../../edit/index.ts';

const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

/** The picture's change of frame once it has been through one more frame. */
export function frameChangeAfter(
  picture: Picture,
  frame: Frame | undefined,
): FrameChange | undefined {
  if (!frame) return picture.frameChange;
  const {
    width,
    height,
    matrix = IDENTITY,
  }: Size & Partial<FrameChange> = picture.frameChange ?? picture;
  return { width, height, matrix: [matrix, ...stages(frame, picture)].reduce(followedBy) };
}

/** In the frame's order, each from fractions to fractions. `longSide` moves none of those. */
function stages(frame: Frame, size: Size): Affine[] {
  const { x, y, width, height } = cropRect(frame, size);
  const { a, b, c, d, e, f } = orientation(frame, { width: 1, height: 1 });
  return [
    [size.width / width, 0, 0, size.height / height, -x / width, -y / height],
    [a, b, c, d, e, f],
  ];
}

function followedBy(first: Affine, [a, b, c, d, e, f]: Affine): Affine {
  const turn = (x: number, y: number): [number, number] => [a * x + c * y, b * x + d * y];
  const [x, y] = turn(first[4], first[5]);
  return [...turn(first[0], first[1]), ...turn(first[2], first[3]), x + e, y + f];
}
