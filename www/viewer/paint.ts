import { between, type Rect, rescale } from '../core/rect.ts';
import type { Piece } from '../engine/preview/mosaic.ts';
import type { Gamut } from '../engine/preview/screen.ts';
import type { EditView } from '../engine/workers/kernel.ts';
import type { Camera } from './camera.ts';

/** From this zoom on, a pixel of the picture is drawn as a crisp square. */
const CRISP_ZOOM = 2;

/** What each canvas shows, so that a new cell does not mean drawing all the others again. */
const painted = new WeakMap<HTMLCanvasElement, { framing: string; pieces: readonly Piece[] }>();

/** Makes `canvas` the camera's window, pixel for pixel, and draws one view of `all` on it. */
export function paint(
  canvas: HTMLCanvasElement,
  all: readonly Piece[],
  { view, camera, gamut }: { view: EditView; camera: Camera; gamut: Gamut },
): void {
  const { window } = camera.placement;
  const { size, matrix } = camera.projection;
  const context = canvas.getContext('2d', { colorSpace: gamut });
  const pieces = all.filter(({ images }) => images.has(view));
  if (canvas.width !== window.width) canvas.width = window.width;
  if (canvas.height !== window.height) canvas.height = window.height;
  if (!context || pieces.length === 0) {
    // The last view stays for the moment that the next one takes: a blank would flash.
    painted.delete(canvas);
    return;
  }

  // Phones empty the canvases of a page that has been in the background.
  canvas.oncontextrestored = (): void => {
    painted.delete(canvas);
    paint(canvas, all, { view, camera, gamut });
  };

  const framing = JSON.stringify([view, size, window, `${matrix}`, camera.framing.key]);
  const last = painted.get(canvas);
  const onlyAdds = last?.framing === framing && last.pieces.every((p, i) => p === pieces[i]);
  context.resetTransform();
  if (!onlyAdds) context.clearRect(0, 0, canvas.width, canvas.height);
  painted.set(canvas, { framing, pieces });

  for (const piece of pieces.slice(onlyAdds ? last.pieces.length : 0))
    draw(context, piece, view, camera);
}

function draw(
  context: CanvasRenderingContext2D,
  piece: Piece,
  view: EditView,
  camera: Camera,
): void {
  const { area, images, sharpness, straightening } = piece;
  const { framing, projection } = camera;
  const isLevel = (straightening?.angle ?? 0) === framing.straightening.angle;
  // Edges between pixels would be blended, and show as hairlines between the pieces.
  const { x, y, width, height } = isLevel
    ? snap(rescale(area, framing.source, projection.size))
    : area;
  const turned = (): DOMMatrix =>
    projection.matrix
      .multiply(framing.toSource(projection.size))
      .multiply(straightening?.toPicture);
  context.setTransform(isLevel ? projection.matrix : turned());
  context.imageSmoothingEnabled = sharpness < 1 || camera.zoom < CRISP_ZOOM;
  // What lies below must not show through transparent pixels. But it fills the hairlines between
  // cells that were made for another angle.
  if (isLevel || piece.isDraft) context.clearRect(x, y, width, height);
  context.drawImage(images.get(view) as ImageBitmap, x, y, width, height);
}

function snap({ x, y, width, height }: Rect): Rect {
  return between(Math.round(x), Math.round(y), Math.round(x + width), Math.round(y + height));
}
