import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { cover, type Point, pixels, type Size } from '../core/rect.ts';
import type { Frame, ResolvedStep } from '../edit/index.ts';
import type { Photo } from '../engine/photo.ts';
import { type View, viewsOf } from '../settings/index.ts';
import {
  type Arrangement,
  amplification,
  arrange,
  COMPARISON,
  type Layout,
  labelOf,
  type Offer,
  type PaneView,
} from './arrangement.ts';
import { Camera } from './camera.ts';
import { findFineStructure } from './close-up.ts';
import { footerStyles, status, zoomButtons } from './footer.ts';
import { Framing } from './framing.ts';
import { Gestures } from './gestures.ts';
import { linePlot, plotStyles } from './line-plot.ts';
import { Navigation } from './navigation.ts';
import { locate, pane } from './panes.ts';
import { Previews, type Stage } from './previews.ts';
import { watchRoom } from './room.ts';
import { stageStyles } from './styles.ts';
import { type ToolOverlay, toolPaneOf } from './tool.ts';

interface Session {
  photo: Photo;
  previews: Previews;
  navigation: Navigation;
}

/**
 * Shows a photo under an edit, in panes that share one zoom and pan. Its `stage` attribute
 * says whether they hold a draft or the final result. Its child, if it has one, is a
 * `ToolOverlay` for the single layout.
 *
 * @fires render `{ stage }`, when a new draft is on screen and when the view becomes final.
 * @fires progress `{ fraction }` of the full-size result.
 * @fires failure `{ error }`
 */
export class Viewer extends LitElement {
  static override styles = [stageStyles, footerStyles, plotStyles];
  static override properties = {
    photo: { attribute: false },
    steps: { attribute: false },
    compared: { attribute: false },
    selected: { attribute: false },
    frame: { attribute: false },
    masked: { type: Boolean },
    layout: {},
    view: {},
    dragging: { type: Boolean },
    original: { type: Boolean },
    plot: { type: Boolean },
    bare: { type: Boolean, reflect: true },
    standalone: { type: Boolean, reflect: true },
  };

  declare photo: Photo | undefined;
  declare steps: readonly ResolvedStep[] | undefined;
  /** Other steps, whose base is shown and plotted beside that of `steps`. */
  declare compared: readonly ResolvedStep[] | undefined;
  /** The step whose layers the panes show. The result is that of all steps. */
  declare selected: number | undefined;
  declare frame: Frame | undefined;
  /** The tool wants the selected step's mask. */
  declare masked: boolean | undefined;
  declare layout: Layout | undefined;
  /** The view of the single and wipe layouts. */
  declare view: View | undefined;
  /** A slider is held. */
  declare dragging: boolean | undefined;
  /** Every pane shows the original. */
  declare original: boolean | undefined;
  declare plot: boolean | undefined;
  /** No buttons and no margins. */
  declare bare: boolean | undefined;
  /** There is no page around the viewer to scroll, so the wheel and touch are always its own. */
  declare standalone: boolean | undefined;

  #session: Session | undefined;
  /** It outlives a session, so that the next photo of the same size shows the same spot. */
  #navigation: Navigation | undefined;
  #gestures: Gestures | undefined;
  #arrangement: Arrangement | undefined;
  #leading: PaneView = 'result';
  #room: Size = { width: 0, height: 0 };
  #watching: AbortController | undefined;
  #hasFailed = false;
  #hasNewFrame = false;
  #announced: { stage?: Stage; fraction?: number } = {};

  /** Missing until there is a photo. */
  get navigation(): Navigation | undefined {
    return this.#session?.navigation;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watching?.abort();
    this.#watching = undefined;
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    const photo = this.isConnected && this.photo?.isOpen ? this.photo : undefined;
    if (photo !== this.#session?.photo) this.#open(photo);
    const { steps, selected = 0, frame, layout = 'side-by-side', view = 'result' } = this;
    this.#arrangement = undefined;
    if (!this.#session || !steps || pixels(this.#room) === 0) return;

    const { previews, navigation } = this.#session;
    const { camera } = navigation;
    const { picture } = this.#session.photo;
    camera.framing = new Framing(picture, frame);
    const choice = { layout, offer: this.#offer, view, leading: this.#leading };
    this.#arrangement = arrange(choice, camera.picture, this.#room);
    camera.resize(this.#arrangement.room, devicePixelRatio);
    const hasAsked = previews.show({
      steps,
      compared: this.compared,
      selected,
      masked: Boolean(this.masked),
      views: this.#arrangement.panes.flat(),
      original: Boolean(this.original),
      dragging: Boolean(this.dragging),
      line: this.plot ? navigation.line : undefined,
    });
    if (hasAsked) this.#hasFailed = false;
  }

  /** When the focused divider or plot goes, the focus stays here, and so the keys go on working. */
  protected override update(changes: PropertyValues): void {
    const hadFocus = this.matches(':focus-within');
    super.update(changes);
    if (hadFocus && !this.matches(':focus-within')) this.#stage.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const session = this.#session;
    return html`
      <div
        class="stage"
        role="group"
        aria-label="Picture. Plus and minus zoom, arrows pan, 0 fits, 1 shows actual size."
        tabindex="0"
        data-drag=${this.#dragMode() ?? nothing}
        @slotchange=${() => this.requestUpdate()}
        @keydown=${session?.navigation.onKey}
        @dblclick=${(event: MouseEvent) => this.#tool || session?.navigation.toggleZoom(this.#locate(event))}
      >
        <div class="panes" data-strip=${this.#arrangement?.strip ?? nothing}>
          ${session && keyed(session, this.#renderPanes(session))}
        </div>
      </div>
      ${session && this.plot ? this.#renderPlot(session) : nothing}
      ${session && this.#renderFooter(session)}
    `;
  }

  protected override firstUpdated(): void {
    this.#gestures = new Gestures(this.#stage, {
      wheel: () => (this.standalone ? 'always' : this.bare ? 'modifier' : 'engaged'),
      zoom: (factor, at) => this.navigation?.zoomBy(factor, this.#locate(at)) ?? false,
      pan: (by) => this.navigation?.pan(by),
      drag: (grip, to, by) => {
        const mode = grip ?? this.#dragMode();
        if (mode === 'pan' || mode === 'tool') this.navigation?.pan(by);
        if (mode === 'wipe') this.navigation?.setWipe(this.#locate(to).x);
        if (mode === 'row') this.navigation?.pickRow(this.#locate(to));
      },
      hasTool: () => Boolean(this.#tool),
      press: (event) => this.#tool?.press?.(event),
      tap: (at) => this.#tap(at),
    });
  }

  protected override updated(): void {
    if (this.isConnected && !this.#watching) {
      this.#watching = new AbortController();
      const resize = (room: Size): void => {
        this.#room = room;
        this.requestUpdate();
      };
      watchRoom(this.#stage, resize, this.#watching.signal);
      this.#gestures?.watchSpace(this.#watching.signal);
    }
    if (!this.#session || !this.#arrangement) return;
    const { previews, navigation } = this.#session;
    this.#place(navigation, this.#arrangement);
    for (const canvas of this.renderRoot.querySelectorAll('canvas')) {
      previews.paint(canvas, canvas.dataset.view as PaneView);
    }
    if (this.#tool) {
      const pan = (by: Point): void => navigation.pan(by);
      this.#tool.pane = toolPaneOf(navigation.camera, {
        ...previews.underTool(),
        pan,
        fit: navigation.fit,
      });
    }
    this.#announce(previews);
  }

  get #stage(): HTMLElement {
    return this.renderRoot.querySelector('.stage') as HTMLElement;
  }

  get #offer(): Offer {
    return this.compared ? COMPARISON : viewsOf(this.steps?.[this.selected ?? 0]?.effect);
  }

  get #tool(): ToolOverlay | undefined {
    return (this.firstElementChild as ToolOverlay | null) ?? undefined;
  }

  #open(photo: Photo | undefined): void {
    this.#session?.previews.close();
    this.#session = undefined;
    this.#leading = 'result';
    this.#announced = {};
    this.#hasNewFrame = false;
    this.removeAttribute('stage');
    if (!photo) return;

    this.#navigation ??= new Navigation(new Camera(new Framing(photo.picture)), () =>
      this.requestUpdate(),
    );
    const navigation = this.#navigation;
    const previews = new Previews(photo, navigation.camera, {
      onFrame: (isNew) => {
        this.#hasNewFrame ||= isNew;
        this.requestUpdate();
      },
      onFailure: (error) => {
        if (!this.#hasFailed) this.#emit('failure', { error });
        this.#hasFailed = true;
        this.requestUpdate();
      },
    });
    this.#session = { photo, previews, navigation };
  }

  #renderPanes({ navigation }: Session): TemplateResult[] {
    if (!this.#arrangement) return [];
    const { panes } = this.#arrangement;
    const options = {
      labelOf: (view: PaneView) => labelOf(this.#offer, view),
      amplification: (view: PaneView) => amplification(this.#offer, view, navigation.camera.zoom),
      labelled: !this.#tool && (!this.bare || panes.flat().length > 1),
      marked: Boolean(this.plot),
      takesTool: this.layout === 'single',
      wipe: navigation.wipe,
      onWipe: navigation.setWipe,
    };
    return panes.map((views) => pane(this.original ? views.map(() => 'original') : views, options));
  }

  #renderPlot({ previews, navigation }: Session): TemplateResult {
    const { y, height } = cover(navigation.camera.area);
    const rows = { y: navigation.line.y, first: y, last: y + height - 1 };
    return linePlot({
      row: previews.row,
      compared: previews.comparedRow,
      offer: this.#offer,
      ...rows,
      onPick: navigation.setRow,
    });
  }

  #renderFooter(session: Session): TemplateResult {
    const { previews, navigation } = session;
    const retry = (): void => {
      previews.forget();
      this.requestUpdate();
    };
    return html`
      <div class="footer">
        ${status(this.#hasFailed ? 'failed' : previews.stage, previews.progress, retry)}
        ${this.bare ? nothing : zoomButtons(navigation.camera, navigation, () => this.#closeUp(session))}
      </div>
    `;
  }

  /** A tap on a small pane makes it the large one. On any other, it picks the row to plot. */
  #tap(at: Point): void {
    const place = locate(this.renderRoot, at);
    const { strip, panes = [] } = this.#arrangement ?? {};
    if (strip && place.index < panes.length - 1) {
      [this.#leading] = panes[place.index];
      this.requestUpdate();
    } else if (this.plot) {
      this.navigation?.pickRow(place);
    }
  }

  async #closeUp(session: Session): Promise<void> {
    const { photo, navigation } = session;
    const { framing } = navigation.camera;
    try {
      const spot = await findFineStructure(photo, framing);
      const isCurrent = session === this.#session && framing.key === navigation.camera.framing.key;
      if (isCurrent) navigation.showActualSizeAt(spot);
    } catch (error) {
      if (photo.isOpen) this.#emit('failure', { error });
    }
  }

  /** What a drag on the picture itself moves. */
  #dragMode(): 'tool' | 'pan' | 'wipe' | 'row' | undefined {
    if (this.#tool) return 'tool';
    if (this.navigation?.camera.canPan) return 'pan';
    if (this.layout === 'wipe') return 'wipe';
    return this.plot ? 'row' : undefined;
  }

  #locate({ x, y }: Point): Point {
    return locate(this.renderRoot, { x, y });
  }

  /** Through the object model, since a strict Content Security Policy refuses style attributes. */
  #place({ camera, wipe, line }: Navigation, { columns }: Arrangement): void {
    const { area, placement } = camera;
    const properties = {
      '--columns': `${columns}`,
      '--pane-width': `${placement.window.width / devicePixelRatio}px`,
      '--pane-height': `${placement.window.height / devicePixelRatio}px`,
      '--aspect': `${placement.window.width / placement.window.height}`,
      '--wipe': `${wipe * 100}%`,
      '--tilt': `${(this.frame?.angle ?? 0) * (this.frame?.flip ? -1 : 1)}deg`,
      '--row': `${((line.y + 0.5 - area.y) / area.height) * 100}%`,
    };
    for (const [name, value] of Object.entries(properties))
      this.#stage.style.setProperty(name, value);
  }

  #announce({ stage, progress: fraction }: Previews): void {
    const before = this.#announced;
    const hasRendered = this.#hasNewFrame || (stage === 'final' && before.stage !== 'final');
    this.#announced = { stage, fraction };
    this.#hasNewFrame = false;
    if (hasRendered || this.hasAttribute('stage')) this.setAttribute('stage', stage);
    if (fraction !== before.fraction) this.#emit('progress', { fraction });
    if (hasRendered) this.#emit('render', { stage });
  }

  #emit(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

if (!customElements.get('semi-sparse-viewer')) customElements.define('semi-sparse-viewer', Viewer);

declare global {
  interface HTMLElementTagNameMap {
    'semi-sparse-viewer': Viewer;
  }
}
