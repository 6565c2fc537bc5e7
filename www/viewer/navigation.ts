import { clamp, roundToDecimals } from '../core/numbers.ts';
import { cover, type Point, type Rect } from '../core/rect.ts';
import { ARROWS } from './arrows.ts';
import type { Camera } from './camera.ts';
import type { ZoomActions } from './footer.ts';

const ZOOM_STEP = Math.SQRT2;
/** How far an arrow key moves the picture, in CSS pixels; with Shift, four times as far. */
const PAN_STEP = 60;

/** All that the user can move in a viewer: the camera, the wipe and the plotted row. */
export class Navigation implements ZoomActions {
  readonly camera: Camera;
  readonly #onChange: () => void;
  #wipe = 0.5;
  /** Until one is picked, the middle one. */
  #row: number | undefined;

  constructor(camera: Camera, onChange: () => void) {
    this.camera = camera;
    this.#onChange = onChange;
  }

  /** The share of a wipe that shows the original. */
  get wipe(): number {
    return this.#wipe;
  }

  /** The part of the plotted row that is in view. A row that is panned out of view follows. */
  get line(): Rect {
    const { x, y, width, height } = cover(this.camera.area);
    const row = this.#row ?? Math.floor(this.camera.picture.height / 2);
    return { x, y: clamp(row, y, y + height - 1), width, height: 1 };
  }

  readonly setWipe = (wipe: number): void => {
    this.#wipe = wipe;
    this.#onChange();
  };

  readonly setRow = (row: number): void => {
    this.#row = row;
    this.#onChange();
  };

  readonly zoomIn = (): void => this.step(ZOOM_STEP);
  readonly zoomOut = (): void => this.step(1 / ZOOM_STEP);
  readonly actualSize = (): void => void this.zoomTo(1);
  readonly fit = (): void => {
    this.camera.fit();
    this.#onChange();
  };

  /** Zooms by `factor`, but stops at 100% on the way. */
  step(factor: number): void {
    const { zoom } = this.camera;
    const target = roundToDecimals(zoom * factor, 6);
    this.zoomTo((zoom - 1) * (target - 1) < 0 ? 1 : target);
  }

  /** Returns whether the zoom changed. `anchor`, like all points here, is in fractions of a pane. */
  zoomTo(zoom: number, anchor?: Point): boolean {
    const before = this.camera.zoom;
    this.camera.zoomTo(zoom, anchor);
    this.#onChange();
    return this.camera.zoom !== before;
  }

  /** `centre` is in the picture's pixels. */
  showActualSizeAt(centre: Point): void {
    this.camera.zoomTo(1);
    this.camera.moveTo(centre);
    this.#onChange();
  }

  zoomBy(factor: number, anchor: Point): boolean {
    return this.zoomTo(this.camera.zoom * factor, anchor);
  }

  /** From the whole picture to a close look, and back. */
  toggleZoom(anchor: Point): void {
    if (this.camera.canPan) this.fit();
    else this.zoomTo(Math.max(1, this.camera.zoom * 2), anchor);
  }

  pan(by: Point): void {
    this.camera.pan(by);
    this.#onChange();
  }

  pickRow({ y }: Point): void {
    const { area } = this.camera;
    this.setRow(Math.floor(area.y + y * area.height));
  }

  /** Takes the keys that mean something now. The arrows scroll the page until there is a pan. */
  readonly onKey = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { zoomIn, zoomOut, fit, actualSize } = this;
    const action = { '+': zoomIn, '=': zoomIn, '-': zoomOut, 0: fit, 1: actualSize }[event.key];
    const arrow = this.camera.canPan && ARROWS[event.key];
    const step = PAN_STEP * (event.shiftKey ? 4 : 1);
    if (action) action();
    else if (arrow) this.pan({ x: -arrow.x * step, y: -arrow.y * step });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}
