import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { roundToDigits } from '../../core/numbers.ts';
import type { ResolvedEdit } from '../../edit/index.ts';
import type { Photo } from '../../engine/photo.ts';
import { LatestRequest } from '../../engine/preview/latest-request.ts';
import { LightAnalysis } from '../../engine/preview/light-analysis.ts';
import { setAutomatically } from '../commands/light.ts';
import { switchGreyPicker } from '../commands/views.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { focusTool } from './focus.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** So many levels make a bar, or a picture of few levels would give a comb. */
const BAR = 4;
/** A smaller share of clipped pixels is a glint or two. */
const NOTICED = 0.002;

/** A histogram of the result, and the two ways to read light and colour off the photo. */
class LightTools extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto;
        gap: 4px 8px;
      }
      figure {
        position: relative;
        grid-row: span 2;
        margin: 0;
        overflow: hidden;
        border-radius: var(--_radius);
        background: #1c1c1f;
        forced-color-adjust: none;
      }
      svg {
        position: absolute;
        width: 100%;
        height: 100%;
      }
      path {
        mix-blend-mode: screen;
      }
      figcaption {
        position: relative;
        display: flex;
        justify-content: space-between;
        padding: 3px;
        font-size: 10.5px;
      }
      figcaption span:not(:empty) {
        padding: 0 4px;
        border-radius: 3px;
        background: #ffd54a;
        color: #000;
      }
      .button {
        height: calc(var(--_control) - 4px);
        font-size: 12px;
      }
      @container ${COMPACT} {
        :host {
          grid-template-columns: minmax(0, 1fr) auto auto;
          gap: 4px;
          margin-top: 4px;
        }
        figure {
          grid-row: auto;
        }
      }
    `,
  ];

  #levels: number[][] | undefined;
  #measured: { photo: Photo; analysis: LightAnalysis; edit: ResolvedEdit } | undefined;
  readonly #requests = new LatestRequest<{ analysis: LightAnalysis; edit: ResolvedEdit }>({
    respond: async ({ analysis, edit }, signal) => {
      this.#levels = await analysis.histogram(edit, signal);
      this.requestUpdate();
    },
    refine: async () => {},
    // The viewer reports whatever is wrong with a photo.
    fail: () => {},
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#requests.cancel();
    this.#measured = undefined;
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const { edit, loader } = this.workspace;
    const [photo, last] = [loader.photo, this.#measured];
    if (!this.isConnected || !photo?.isOpen || (photo === last?.photo && edit === last.edit))
      return;
    const analysis = photo === last?.photo ? last.analysis : new LightAnalysis(photo.original);
    this.#measured = { photo, analysis, edit };
    this.#requests.push(this.#measured);
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { isPickingGrey } = workspace;
    const pick = ({ detail }: MouseEvent): void => {
      switchGreyPicker(workspace, !isPickingGrey);
      if (detail === 0) focusTool(this);
    };
    return html`
      <figure aria-label="Histogram of the result">${this.#levels ? histogram(this.#levels) : nothing}</figure>
      <button class="button outlined" title="A start for all the sliders" @click=${() => setAutomatically(workspace)}>
        Auto
      </button>
      <button class="button outlined" title="Then click on something grey or white" aria-pressed=${isPickingGrey} @click=${pick}>
        Pick grey
      </button>
    `;
  }
}

function histogram(levels: number[][]): TemplateResult {
  const bars = levels.map((shares) =>
    Array.from({ length: shares.length / BAR }, (_, bar) =>
      shares.slice(bar * BAR, (bar + 1) * BAR).reduce((sum, share) => sum + share),
    ),
  );
  // What is clipped runs off the top, and leaves the scale to the rest.
  const top = Math.max(1e-6, ...bars.flatMap((channel) => channel.slice(1, -1)));
  const outline = (channel: number[]): string =>
    `M0 1${channel.map((share) => `V${1 - Math.sqrt(share / top)}h1`).join('')}V1`;
  const clipped = (level: number, name: string): string => {
    const share = Math.max(...levels.map((shares) => shares[level]));
    return share < NOTICED ? '' : `${roundToDigits(100 * share, 2)}% ${name}`;
  };
  return html`
    <svg viewBox="0 0 ${bars[0].length} 1" preserveAspectRatio="none" aria-hidden="true">
      ${['#b22', '#2a2', '#23c'].map((fill, channel) => svg`<path fill=${fill} d=${outline(bars[channel])} />`)}
    </svg>
    <figcaption><span>${clipped(0, 'at black')}</span><span>${clipped(255, 'clipped')}</span></figcaption>
  `;
}

define('semi-sparse-light-tools', LightTools);
