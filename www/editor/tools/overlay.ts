import { html, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import { clamp } from '../../core/numbers.ts';
import { distance, type Point } from '../../core/rect.ts';
import { ARROWS } from '../../viewer/arrows.ts';
import type { Drag, ToolOverlay, ToolPane } from '../../viewer/tool.ts';
import { WorkspaceElement } from '../parts/workspace-element.ts';

/** How far an arrow key moves a handle or the pointer, in CSS pixels. */
const KEY_STEP = { plain: 2, shifted: 20 };

/** Something to drag, or to move with the arrow keys. Points are in the pane's CSS pixels. */
export interface Handle {
  name: string;
  at: Point;
  className?: string;
  /** Previews the edit with the handle at `to`, starting from how things were when it was made. */
  move(to: Point): void;
  /** What Enter and Space do. */
  accept?(): void;
}

/** The ring that follows the mouse, and that stands in for it under the keyboard. */
export interface Pointer {
  name: string;
  /** Across, in CSS pixels. Without one it is a crosshair. */
  size?: number;
  feather?: number;
  click(at: Point): void;
}

/** What a tool lays over the pane. Whatever a pointer does on it, but for painting, keys do too. */
export abstract class Overlay extends WorkspaceElement implements ToolOverlay {
  static override properties: PropertyDeclarations = { pane: { attribute: false } };

  declare pane: ToolPane | undefined;
  #pointerAt: Point | undefined;
  #isPointing = false;
  #lastSize: number | undefined;

  /** What is drawn under the handles. */
  protected abstract renderMarks(pane: ToolPane): unknown;
  /** A press that is on no handle. */
  protected abstract begin(pane: ToolPane, at: Point, event: PointerEvent): Drag | undefined;

  protected handles(_pane: ToolPane): Handle[] {
    return [];
  }

  protected pointer(_pane: ToolPane): Pointer | undefined {
    return undefined;
  }

  constructor() {
    super();
    this.addEventListener('pointerenter', (event) => this.#point(event));
    this.addEventListener('pointermove', (event) => this.#point(event));
    this.addEventListener('pointerleave', () => this.#point(undefined));
  }

  press(event: PointerEvent): Drag | undefined {
    const { pane, workspace } = this;
    if (!pane) return undefined;
    const at = this.locate(event);
    const { dataset } = event.composedPath()[0] as HTMLElement;
    const handle = this.handles(pane).find(({ name }) => name === dataset?.handle);
    const drag = handle ? this.hold(handle, at) : this.begin(pane, at, event);
    if (!drag) return undefined;

    // Another photo or step, a dialog or an undo ends the gesture under the pointer.
    const { subject } = workspace;
    const isLive = (): boolean => this.isConnected && workspace.subject === subject;
    const finish = (how: 'end' | 'cancel'): void => {
      drag[isLive() ? how : 'cancel']();
      this.#point(undefined);
    };
    this.#point(event);
    return {
      move: (moved) => {
        if (!isLive()) return;
        drag.move(moved);
        this.#point(moved);
      },
      end: () => finish('end'),
      cancel: () => finish('cancel'),
    };
  }

  override focus(): void {
    this.renderRoot.querySelector('button')?.focus({ preventScroll: true });
  }

  /** Drags a handle that was taken at `from`, which need not be its middle. */
  protected hold({ at, move }: Pick<Handle, 'at' | 'move'>, from: Point): Drag {
    const { workspace } = this;
    const { subject } = workspace;
    return {
      move: (event) => {
        const { x, y } = this.locate(event);
        move({ x: at.x + x - from.x, y: at.y + y - from.y });
      },
      end: () => workspace.commitGesture(),
      cancel: () => workspace.subject === subject && workspace.cancelGesture(),
    };
  }

  /** A click, unless the pointer moves: then it pans. */
  protected tap(click: () => void): Drag {
    let last: Point | undefined;
    return {
      move: ({ x, y }) => {
        if (last) this.pane?.pan({ x: x - last.x, y: y - last.y });
        last = { x, y };
      },
      end: () => last || click(),
      cancel: () => {},
    };
  }

  protected locate({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = this.getBoundingClientRect();
    // A host may have scaled the editor.
    const size = this.pane?.size ?? { width, height };
    return {
      x: ((clientX - left) * size.width) / width,
      y: ((clientY - top) * size.height) / height,
    };
  }

  protected override render(): unknown {
    const { pane } = this;
    if (!pane) return nothing;
    const pointer = this.pointer(pane);
    return html`
      ${this.renderMarks(pane)}
      ${this.handles(pane).map((handle) => this.#renderHandle(pane, handle))}
      <div class="clip">${pointer && this.#renderPointer(pane, pointer)}</div>
      <p id="keys" hidden>Arrow keys move it, and further with Shift.</p>
    `;
  }

  /** A change of size shows the ring for a moment, since the mouse is on the slider. */
  protected override updated(): void {
    const size = this.pane && this.pointer(this.pane)?.size;
    if (size && this.#lastSize && size !== this.#lastSize) {
      this.renderRoot.querySelector('.pointer')?.animate({ opacity: [1, 1] }, 900);
    }
    this.#lastSize = size;
  }

  #renderHandle(pane: ToolPane, { name, at, className, move, accept }: Handle): TemplateResult {
    const onKey = (event: KeyboardEvent): void => {
      const to = stepped(event, at);
      if (to) move(to);
    };
    const release = (): void => this.workspace.commitGesture();
    const onKeyUp = ({ key }: KeyboardEvent): void => {
      if (key in ARROWS) release();
    };
    // One that is out of view waits at the pane's edge, where it can still be reached.
    const { x, y } = within(pane, at);
    const isAway = distance({ x, y }, at) > 1;
    return html`
      <button
        class="handle ${className ?? ''} ${isAway ? 'away' : ''}"
        data-handle=${name}
        aria-label=${name}
        aria-describedby="keys"
        .style=${`left: ${x}px; top: ${y}px`}
        @keydown=${onKey}
        @keyup=${onKeyUp}
        @click=${({ detail }: MouseEvent) => detail === 0 && accept?.()}
        @blur=${release}
      ></button>
    `;
  }

  #renderPointer(pane: ToolPane, { name, size, feather = 0, click }: Pointer): TemplateResult {
    const { width, height } = pane.size;
    const at = within(pane, this.#pointerAt ?? { x: width / 2, y: height / 2 });
    const onKey = (event: KeyboardEvent): void => {
      this.#pointerAt = stepped(event, at) ?? at;
      const { x, y } = within(pane, this.#pointerAt);
      pane.pan({ x: x - this.#pointerAt.x, y: y - this.#pointerAt.y });
      this.requestUpdate();
    };
    const core = size ? `${(1 - feather) * 100}%` : '4px';
    return html`
      <button
        class="pointer ${size && this.#isPointing ? 'shown' : ''}"
        aria-label=${name}
        aria-describedby="keys"
        .style=${`left: ${at.x}px; top: ${at.y}px; --size: ${size ?? 22}px; --core: ${core}`}
        @keydown=${onKey}
        @click=${() => click(at)}
      ></button>
    `;
  }

  #point(event: PointerEvent | undefined): void {
    this.#isPointing = event !== undefined;
    if (event) this.#pointerAt = this.locate(event);
    // The ring rests in the middle, unless keys are moving it.
    else if (!this.matches(':focus-within')) this.#pointerAt = undefined;
    this.requestUpdate();
  }
}

function within({ size }: ToolPane, { x, y }: Point): Point {
  return { x: clamp(x, 0, size.width), y: clamp(y, 0, size.height) };
}

/** Takes an arrow key, and gives where it leads. */
function stepped(event: KeyboardEvent, { x, y }: Point): Point | undefined {
  const arrow = ARROWS[event.key];
  if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  event.stopPropagation();
  const step = event.shiftKey ? KEY_STEP.shifted : KEY_STEP.plain;
  return { x: x + arrow.x * step, y: y + arrow.y * step };
}
