import { clamp } from '../core/numbers.ts';
import { bounds, cover, middle, type Point, type Rect, rescale, type Size } from '../core/rect.ts';
import { transformRect } from '../edit/index.ts';
import type { Viewport } from '../engine/preview/screen.ts';
import type { Framing } from './framing.ts';

const MAX_ZOOM = 32;

/** What each pane shows, in device pixels. */
export interface Placement {
  /** The whole picture at the current zoom. */
  shown: Size;
  /** The part of it that fits the pane. */
  window: Rect;
}

/** The one zoom and pan of all panes. Zoom is device pixels for each pixel of the picture. */
export class Camera {
  #framing: Framing;
  #pane: Size = { width: 1, height: 1 };
  #density = 1;
  /** Without one the picture fits, and goes on fitting as the pane is resized. */
  #zoom: number | undefined;
  #centre: Point;

  constructor(framing: Framing) {
    this.#framing = framing;
    this.#centre = middle(bounds(framing.size));
  }

  get framing(): Framing {
    return this.#framing;
  }

  /** Another size or frame starts fitted. Photos of one size keep the view, to be compared. */
  set framing(framing: Framing) {
    if (framing.key === this.#framing.key) return;
    this.#framing = framing;
    this.fit();
  }

  /** The framed picture, in whose pixels the camera moves. */
  get picture(): Size {
    return this.#framing.size;
  }

  get zoom(): number {
    return Math.max(this.#zoom ?? this.#fitZoom, this.#minZoom);
  }

  get isFitted(): boolean {
    return this.zoom === this.#fitZoom;
  }

  get canPan(): boolean {
    const { shown, window } = this.placement;
    return shown.width > window.width || shown.height > window.height;
  }

  get canZoomIn(): boolean {
    return this.zoom < MAX_ZOOM;
  }

  get canZoomOut(): boolean {
    return this.zoom > this.#minZoom;
  }

  get placement(): Placement {
    const { zoom, picture } = this;
    const [x, width, shownWidth] = span(
      picture.width * zoom,
      this.#pane.width,
      this.#centre.x * zoom,
    );
    const [y, height, shownHeight] = span(
      picture.height * zoom,
      this.#pane.height,
      this.#centre.y * zoom,
    );
    return { shown: { width: shownWidth, height: shownHeight }, window: { x, y, width, height } };
  }

  /** What is in view, in the picture's pixels. */
  get area(): Rect {
    const { shown, window } = this.placement;
    return rescale(window, shown, this.picture);
  }

  /** The size of the source at the current zoom, and the map from its pixels to a pane's. */
  get projection(): { size: Size; matrix: DOMMatrix } {
    const { shown, window } = this.placement;
    const { size, matrix } = this.#framing.at(shown);
    return { size, matrix: new DOMMatrix().translate(-window.x, -window.y).multiply(matrix) };
  }

  /** What to render. Beyond 100% that is the source's own pixels, which the canvas enlarges. */
  get viewport(): Viewport {
    const { source, straightening } = this.#framing;
    const { angle } = straightening;
    const { size, matrix } = this.projection;
    const visible = transformRect(bounds(this.placement.window), matrix.inverse());
    return this.zoom < 1
      ? { angle, size, visible }
      : { angle, size: source, visible: cover(rescale(visible, size, source)) };
  }

  get #fitZoom(): number {
    const { width, height } = this.picture;
    // A small picture is not blown up beyond the size that it would have in a web page.
    const natural = Math.max(1, this.#density);
    return Math.min(this.#pane.width / width, this.#pane.height / height, natural);
  }

  get #minZoom(): number {
    return Math.min(this.#fitZoom, 1);
  }

  /** `pane` is the room for one view, in CSS pixels. */
  resize(pane: Size, density: number): void {
    const devicePixels = (length: number): number => Math.max(1, Math.floor(length * density));
    this.#pane = { width: devicePixels(pane.width), height: devicePixels(pane.height) };
    this.#density = density;
  }

  fit(): void {
    this.#zoom = undefined;
    this.moveTo(middle(bounds(this.picture)));
  }

  /** `anchor`, in fractions of the window, keeps showing the same spot. */
  zoomTo(zoom: number, anchor: Point = { x: 0.5, y: 0.5 }): void {
    const { area, zoom: before } = this;
    const after = clamp(zoom, this.#minZoom, MAX_ZOOM);
    const centre = middle(area);
    const pull = 1 - before / after;
    this.#zoom = after === this.#fitZoom ? undefined : after;
    this.moveTo({
      x: centre.x + (anchor.x - 0.5) * area.width * pull,
      y: centre.y + (anchor.y - 0.5) * area.height * pull,
    });
  }

  /** Moves the picture by so many CSS pixels. */
  pan({ x, y }: Point): void {
    const reach = this.#density / this.zoom;
    const centre = this.#inReach(this.#centre);
    this.moveTo({ x: centre.x - x * reach, y: centre.y - y * reach });
  }

  moveTo(centre: Point): void {
    this.#centre = this.#inReach(centre);
  }

  /** The nearest centre that leaves no gap between the picture and the pane's edge. */
  #inReach({ x, y }: Point): Point {
    const along = (position: number, length: number, room: number): number => {
      const half = Math.min(length, room / this.zoom) / 2;
      return clamp(position, half, length - half);
    };
    const { picture } = this;
    return {
      x: along(x, picture.width, this.#pane.width),
      y: along(y, picture.height, this.#pane.height),
    };
  }
}

/** Along one axis: where the window starts, how long it is, and how long the picture is. */
function span(picture: number, room: number, centre: number): [number, number, number] {
  const whole = Math.max(1, Math.round(picture));
  const length = Math.min(whole, room);
  return [clamp(Math.round(centre - length / 2), 0, whole - length), length, whole];
}
