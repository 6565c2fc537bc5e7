import { between, type Rect, type Size } from '../../core/rect.ts';

/** A difference between neighbours counts up to this many levels: texture matters, not one edge. */
const LOUDEST = 48;
/** How many places are tried along each axis. */
const PLACES = 20;
/** From the top. Subjects tend to sit a little above the middle. */
const SUBJECT_HEIGHT = 0.4;
const CENTRE_PULL = 0.7;

/**
 * The part of a picture, of `size`, in which smoothing and sharpening show best: busy, neither dark
 * nor blown, and near the middle. `overview` is the whole picture, small.
 */
export function tellingArea(overview: ImageData, picture: Size, size: Size): Rect {
  const scale = overview.width / picture.width;
  let best = { area: between(0, 0, size.width, size.height), score: -1 };
  for (let place = 0; place < (PLACES + 1) ** 2; place++) {
    const [across, down] = [place % (PLACES + 1), Math.floor(place / (PLACES + 1))];
    const x = Math.round(((picture.width - size.width) * across) / PLACES);
    const y = Math.round(((picture.height - size.height) * down) / PLACES);
    const offCentre = Math.hypot(across / PLACES - 0.5, down / PLACES - SUBJECT_HEIGHT);
    const area = { x, y, ...size };
    const score = (1 + busyness(overview, area, scale)) * (1 - CENTRE_PULL * offCentre);
    if (score > best.score) best = { area, score };
  }
  return best.area;
}

function busyness({ data, width, height }: ImageData, area: Rect, scale: number): number {
  const green = (x: number, y: number): number => data[4 * (y * width + x) + 1];
  const right = Math.min(width - 1, (area.x + area.width) * scale);
  const bottom = Math.min(height - 1, (area.y + area.height) * scale);
  let [sum, count] = [0, 0];
  for (let y = Math.floor(area.y * scale); y < bottom; y++) {
    for (let x = Math.floor(area.x * scale); x < right; x++, count++) {
      const level = green(x, y);
      const change = Math.abs(green(x + 1, y) - level) + Math.abs(green(x, y + 1) - level);
      sum += Math.min(change, LOUDEST) * Math.sqrt(1 - (level / 127.5 - 1) ** 2);
    }
  }
  return sum / Math.max(1, count);
}
