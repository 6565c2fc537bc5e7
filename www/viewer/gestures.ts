import { clamp } from '../core/numbers.ts';
import { distance, type Point } from '../core/rect.ts';
import { PalmGuard } from './palm.ts';
import type { Drag } from './tool.ts';

/** A press that moves less than this, in CSS pixels, is a tap. */
const TAP_SLOP = 4;
/** A second finger within this many milliseconds of the first makes the two a pinch. */
const PINCH_DELAY = 400;
const [MAIN_BUTTON, MIDDLE_BUTTON, PEN_ERASER] = [0, 1, 5];
const WHEEL_LINE = 16;
/** Zoom per pixel of scrolling. A pinch on a trackpad comes as small scrolls with Ctrl. */
const WHEEL_RATE = 0.002;
const PINCH_RATE = 0.01;
const MAX_WHEEL_EXPONENT = 0.3;
const NO_DRAG: Drag = { move: () => {}, end: () => {}, cancel: () => {} };

/** Points are in the coordinates of the browser's viewport. */
export interface GestureTarget {
  /** When the wheel zooms: always, once the user has pressed here, or only with Ctrl. */
  wheel(): 'always' | 'engaged' | 'modifier';
  /** Returns whether the zoom changed. */
  zoom(factor: number, at: Point): boolean;
  pan(by: Point): void;
  /** `grip` is the `data-grip` of the element on which the drag began. */
  drag(grip: string | undefined, to: Point, by: Point): void;
  tap(at: Point): void;
  /** Offers a press to the tool in use. */
  press(event: PointerEvent): Drag | undefined;
  /** With a tool in use, the middle button pans. */
  hasTool(): boolean;
}

/** Turns pointers and the wheel into zooms, drags and taps, and leaves scrolling to the page. */
export class Gestures {
  readonly #target: GestureTarget;
  readonly #pointers = new Map<number, Point>();
  readonly #palm = new PalmGuard();
  #grip: string | undefined;
  /** The pointer that a tool has taken. */
  #taken: { drag: Drag; press: PointerEvent } | undefined;
  #isSpaceDown = false;
  #hasMoved = false;
  #hasPinched = false;
  /** Ends when the pointer leaves: somebody who scrolls past later is not working here. */
  #isEngaged = false;

  constructor(stage: HTMLElement, target: GestureTarget) {
    this.#target = target;
    for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const) {
      stage.addEventListener(type, (event) => this.#palm.note(event));
    }
    stage.addEventListener('contextmenu', (event) => this.#openMenu(event));
    stage.addEventListener('pointerdown', (event) => this.#press(event, stage));
    stage.addEventListener('pointermove', (event) => this.#move(event));
    stage.addEventListener('pointerup', (event) => this.#lift(event));
    stage.addEventListener('pointercancel', ({ pointerId }) => {
      this.#pointers.delete(pointerId);
      if (pointerId === this.#taken?.press.pointerId) this.#giveBack('cancel');
    });
    stage.addEventListener('pointerleave', () => {
      this.#isEngaged = false;
    });
    stage.addEventListener('keydown', (event) => {
      if (event.key === ' ' && event.target === stage && target.hasTool()) event.preventDefault();
    });
    stage.addEventListener('wheel', (event) => this.#scroll(event), { passive: false });
    // One finger may scroll the page. Two are a pinch, which the browser must not take over.
    const keepPinch = (event: TouchEvent): void => {
      if (this.#pointers.size > 1 && event.cancelable) event.preventDefault();
    };
    stage.addEventListener('touchmove', keepPinch, { passive: false });
  }

  /** While Space is held, a drag pans whatever the tool. */
  watchSpace(signal: AbortSignal): void {
    const note = ({ type, key }: Partial<KeyboardEvent>): void => {
      if (key === ' ' || type === 'blur') this.#isSpaceDown = type === 'keydown';
    };
    for (const type of ['keydown', 'keyup', 'blur']) addEventListener(type, note, { signal });
  }

  #press(event: PointerEvent, stage: HTMLElement): void {
    const buttons = [MAIN_BUTTON, ...(this.#target.hasTool() ? [MIDDLE_BUTTON, PEN_ERASER] : [])];
    if (!buttons.includes(event.button)) return;
    const earlier = this.#taken?.press;
    const isUnderPen = earlier?.pointerType === 'pen' && event.pointerType === 'touch';
    if (isUnderPen || this.#palm.isPalm(event)) return;
    const isLateFinger =
      earlier?.pointerType === event.pointerType &&
      event.timeStamp - earlier.timeStamp > PINCH_DELAY;
    this.#giveBack(isLateFinger && this.#hasMoved ? 'end' : 'cancel');
    if (event.isPrimary) {
      this.#pointers.clear();
      this.#grip = (event.target as Element).closest<HTMLElement>('[data-grip]')?.dataset.grip;
    }
    this.#pointers.set(event.pointerId, position(event));
    this.#hasPinched = this.#hasMoved = this.#pointers.size > 1;
    this.#isEngaged = true;
    stage.setPointerCapture(event.pointerId);
    const isPan = this.#hasPinched || this.#isSpaceDown || event.button === MIDDLE_BUTTON;
    const isIdle = this.#target.hasTool() && this.#palm.mayBePalm(event);
    const drag = isPan ? undefined : isIdle ? NO_DRAG : this.#target.press(event);
    this.#taken = drag && { drag, press: event };
  }

  /** A finger or a pen that rests is at work. Ctrl and a click, on a Mac, meant only the menu. */
  #openMenu(event: Event): void {
    if (this.#taken && this.#taken.press.pointerType !== 'mouse') {
      event.preventDefault();
      return;
    }
    this.#giveBack(this.#hasMoved ? 'end' : 'cancel');
    this.#pointers.clear();
  }

  #giveBack(how: 'end' | 'cancel'): void {
    this.#taken?.drag[how]();
    this.#taken = undefined;
  }

  #move(event: PointerEvent): void {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    // Its release went to a menu or to another window.
    if (event.buttons === 0 && event.pointerType !== 'touch') {
      this.#pointers.delete(event.pointerId);
      this.#giveBack('end');
      return;
    }
    const to = position(event);
    if (!this.#hasMoved && !this.#grip && distance(from, to) < TAP_SLOP) return;
    this.#hasMoved = true;
    this.#pointers.set(event.pointerId, to);

    const by = { x: to.x - from.x, y: to.y - from.y };
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (this.#taken) {
      this.#taken.drag.move(event);
    } else if (other) {
      const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      this.#target.pan({ x: by.x / 2, y: by.y / 2 });
      this.#target.zoom(
        Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)),
        between,
      );
    } else if (this.#hasPinched) {
      this.#target.pan(by);
    } else {
      this.#target.drag(this.#grip, to, by);
    }
  }

  #lift(event: PointerEvent): void {
    const wasDown = this.#pointers.delete(event.pointerId);
    if (wasDown && this.#taken) this.#giveBack('end');
    else if (wasDown && !this.#hasMoved && !this.#grip) this.#target.tap(position(event));
  }

  #scroll(event: WheelEvent): void {
    const isPinch = event.ctrlKey || event.metaKey;
    const policy = this.#target.wheel();
    if (!(isPinch || policy === 'always' || (policy === 'engaged' && this.#isEngaged))) return;

    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const exponent = -event.deltaY * unit * (isPinch ? PINCH_RATE : WHEEL_RATE);
    const factor = Math.exp(clamp(exponent, -MAX_WHEEL_EXPONENT, MAX_WHEEL_EXPONENT));
    // Scrolling down on a picture that already fits can only be meant for the page.
    if (this.#target.zoom(factor, position(event)) || isPinch || factor > 1) event.preventDefault();
  }
}

function position({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX, y: clientY };
}
