import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { LUMA } from '../engine/generated.ts';
import type { Row } from '../engine/preview/line-preview.ts';
import { labelOf, type Offer } from './arrangement.ts';

/** A longer row is drawn as this many columns, each from its lowest value to its highest. */
const MAX_COLUMNS = 1200;
/** The axis ends on multiples of this many levels, so that it holds still as the row moves. */
const AXIS_STEP = 32;
const LEVELS = 256;

export interface PlotOptions {
  row: Row | undefined;
  /** The same row under the steps that are compared with. */
  compared: Row | undefined;
  offer: Offer;
  /** The chosen row, and the first and last of those in view. */
  y: number;
  first: number;
  last: number;
  onPick(y: number): void;
}

interface Curves {
  input: string;
  base: string;
  low: number;
  high: number;
}

const drawn = new WeakMap<Row, Curves>();

/** The brightness of the input and of the base along a row, as in the paper's Fig. 1. */
export function linePlot({
  row,
  compared,
  offer,
  y,
  first,
  last,
  onPick,
}: PlotOptions): TemplateResult {
  const pick = ({ target }: Event): void => onPick((target as HTMLInputElement).valueAsNumber);
  const comparedLabel = labelOf(offer, 'compared');
  return html`
    <section class="plot" aria-label="Line plot">
      <div class="legend">
        <span class="key input">Input</span>
        ${comparedLabel && html`<span class="key compared">${comparedLabel}</span>`}
        <span class="key base">${labelOf(offer, 'base') ?? 'Base'}</span>
        <label>
          Row
          <input type="range" min=${first} max=${last} .value=${live(String(y))} @input=${pick} />
        </label>
        <span class="row-number" aria-hidden="true">${y}</span>
      </div>
      <div class="chart">${row ? chart(row, compared) : nothing}</div>
    </section>
  `;
}

function curvesOf(row: Row): Curves {
  const curves = drawn.get(row) ?? draw(row);
  drawn.set(row, curves);
  return curves;
}

function chart(row: Row, compared: Row | undefined): TemplateResult {
  const { input, base, low, high } = curvesOf(row);
  const middle = (low + high) / 2;
  const levels = [high, middle, low];
  return html`
    <div class="axis" aria-hidden="true">
      ${levels.map((level) => html`<span>${Math.min(level, LEVELS - 1)}</span>`)}
    </div>
    <svg
      role="img"
      aria-label="Brightness of the input and the base along row ${row.y}"
      viewBox="0 ${-high} ${Math.max(1, row.width - 1)} ${high - low}"
      preserveAspectRatio="none"
    >
      ${levels.map((level) => svg`<path class="rule" d="M0 ${-level}H${row.width - 1}" />`)}
      <path class="input" d=${input} />
      ${compared && svg`<path class="compared" d=${curvesOf(compared).base} />`}
      <path class="base" d=${base} />
    </svg>
  `;
}

function draw(row: Row): Curves {
  const [input, base] = [brightness(row.input), brightness(row.base)];
  const [least, most] = extremes(Float32Array.from([...extremes(input), ...extremes(base)]));
  const low = Math.floor(least / AXIS_STEP) * AXIS_STEP;
  const high = Math.max(Math.ceil(most / AXIS_STEP) * AXIS_STEP, low + AXIS_STEP);
  return { input: path(input), base: path(base), low, high };
}

/** Rec. 709 luma, in 8-bit levels. */
function brightness(rgba: Uint16Array): Float32Array {
  return Float32Array.from({ length: rgba.length / 4 }, (_, x) => {
    return (LUMA[0] * rgba[4 * x] + LUMA[1] * rgba[4 * x + 1] + LUMA[2] * rgba[4 * x + 2]) / 257;
  });
}

function extremes(values: Float32Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function path(values: Float32Array): string {
  const stride = Math.ceil(values.length / MAX_COLUMNS);
  const points: string[] = [];
  for (let x = 0; x < values.length; x += stride) {
    const column = values.subarray(x, x + stride);
    const levels = new Set(extremes(column));
    const isFalling = column[0] > column[column.length - 1];
    for (const level of isFalling ? [...levels].reverse() : levels) {
      points.push(`${x} ${(-level).toFixed(1)}`);
    }
  }
  return `M${points.join('L')}`;
}

export const plotStyles = css`
  .plot {
    --compared: #d9640a;
    display: flex;
    flex: 0 0 clamp(120px, 26%, 220px);
    flex-direction: column;
    gap: 4px;
    box-sizing: border-box;
    min-height: 0;
    margin: 8px var(--inset) 0;
    padding: 4px 12px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .legend {
    display: flex;
    align-items: center;
    gap: 12px;
    min-height: 28px;
    color: var(--muted);
    white-space: nowrap;
  }
  .key::before {
    content: '';
    display: inline-block;
    width: 14px;
    margin-right: 6px;
    border-top: 1px solid;
    vertical-align: middle;
  }
  .key.base::before {
    border-top: 2px solid var(--accent);
  }
  .key.compared::before {
    border-top: 2px solid var(--compared);
  }
  .legend label {
    display: flex;
    flex: 0 1 220px;
    align-items: center;
    gap: 8px;
    min-width: 0;
    margin-left: auto;
  }
  .legend input {
    flex: 1;
    width: 0;
    height: 28px;
    margin: 0;
    accent-color: var(--accent);
  }
  .row-number {
    min-width: 4ch;
    color: var(--text);
    text-align: right;
  }
  .chart {
    display: flex;
    flex: 1;
    gap: 8px;
    min-height: 0;
  }
  .axis {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    width: 3ch;
    margin: -0.5em 0;
    color: var(--muted);
    font-size: 11px;
    line-height: 1;
    text-align: right;
  }
  .chart svg {
    flex: 1;
    width: 0;
    height: 100%;
    overflow: visible;
  }
  .chart path {
    fill: none;
    stroke: var(--muted);
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .chart .rule {
    stroke: var(--border);
  }
  .chart .input {
    opacity: 0.7;
  }
  .chart .compared {
    stroke: var(--compared);
    stroke-width: 1.75;
  }
  @container (width < 520px) {
    .legend:has(.compared) :is(label, .row-number) {
      display: none;
    }
  }
  .chart .base {
    stroke: var(--accent);
    stroke-width: 1.75;
  }
`;
