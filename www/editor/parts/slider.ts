import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { parseNumber, roundToDigits } from '../../core/numbers.ts';
import { base } from '../style/base.ts';
import { COMPACT, SHORT, STACKED } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { iconButton } from './icons.ts';
import { type SliderScale, trackOf } from './slider-track.ts';
import { define } from './workspace-element.ts';

/** With Shift, an arrow takes this many steps. */
const STRIDE = 10;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/**
 * A slider with its name, number field and reset.
 *
 * @fires preview The value, while the thumb or a key is held.
 * @fires commit The value, once for each gesture.
 */
class SliderField extends LitElement {
  static override properties = {
    subject: { attribute: false },
    scale: { attribute: false },
    value: { attribute: false },
    idle: { attribute: false },
  };
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: block;
      }
      .row {
        display: flex;
        gap: 2px;
        align-items: center;
      }
      label {
        flex: 1;
      }
      .symbol {
        margin-left: 3px;
      }
      .field {
        width: 5.2em;
        height: calc(var(--_control) - 8px);
        padding: 0 7px;
        border-radius: calc(var(--_radius) * 0.75);
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      .button.reset {
        height: calc(var(--_control) - 8px);
        color: var(--_muted);
      }
      .reset[aria-disabled='true'] {
        visibility: hidden;
      }
      .reset .icon {
        width: 14px;
      }
      #hint {
        display: var(--_hints, block);
        margin: -2px 0 5px;
        font-size: 11.5px;
      }
      @container ${SHORT} or ${COMPACT} {
        #hint:not(.idle) {
          display: none;
        }
      }
      /* Under the picture, every line that a slider saves is the picture's. */
      @container ${STACKED} {
        :host {
          display: grid;
          grid-template-columns: 108px minmax(0, 1fr) auto auto;
          gap: 0 2px;
          align-items: center;
          min-height: 40px;
        }
        .row {
          display: contents;
        }
        #range {
          grid-area: 1 / 2;
        }
        .button.reset {
          width: 28px;
        }
        .field {
          width: 4em;
          padding: 0 5px;
        }
        .problem, #hint {
          grid-column: 1 / -1;
        }
      }
      :disabled {
        opacity: 0.4;
        cursor: default;
      }
      #hint:empty {
        display: none;
      }
      .problem {
        color: var(--_danger);
        font-size: 12px;
      }
    `,
  ];

  /** What the value belongs to. A gesture that began on one subject does not reach the next. */
  declare subject: unknown;
  declare scale: SliderScale;
  declare value: number;
  /** Why it would change nothing. It is then disabled. */
  declare idle: string | undefined;
  /** Where the thumb is held, until that is committed. */
  #held: number | undefined;
  #beforeHold = 0;
  #isKeyDown = false;
  #isPointerDown = false;
  /** The gesture goes on, but its subject has gone. */
  #isOrphaned = false;
  /** What is in the number field, until that is committed. */
  #typed: string | undefined;
  /** The value at which something unusable was typed. The complaint goes when the value moves. */
  #refusedAt: number | undefined;

  protected override willUpdate(changes: PropertyValues): void {
    if (!changes.has('subject')) return;
    this.#isOrphaned = this.#isPointerDown || this.#held !== undefined;
    this.#held = undefined;
    this.#typed = undefined;
    this.#refusedAt = undefined;
  }

  protected override render(): TemplateResult {
    const { scale, value, idle } = this;
    const { label, symbol, hint, min, max } = scale;
    const name = symbol ? `${label} ${symbol}` : label;
    const { low, high, step, positionOf } = trackOf(scale);
    const at = positionOf(value);
    const problem = html`<p class="problem" role="alert">Enter a number from ${min} to ${max}.</p>`;
    return html`
      <div class="row">
        <label for="range" title=${hint}>${label} <span class="symbol muted">${symbol}</span></label>
        ${iconButton('reset', `Reset ${label}`, () => this.#reset(), value !== scale.default && !idle)}
        <input
          class="field"
          type="text"
          inputmode=${min < 0 ? 'text' : 'decimal'}
          autocomplete="off"
          spellcheck="false"
          ?disabled=${Boolean(idle)}
          aria-label="${name}, as a number"
          .value=${live(this.#typed ?? String(roundToDigits(value, 6)))}
          @input=${this.#type}
          @change=${this.#enter}
          @keydown=${this.#fieldKey}
          @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
        />
      </div>
      <input
        id="range"
        type="range"
        min=${low}
        max=${high}
        step=${step}
        ?disabled=${Boolean(idle)}
        aria-describedby="hint"
        aria-valuetext=${value}
        .value=${live(String(at))}
        .style=${`--fill: ${(at - low) / (high - low)}`}
        @input=${this.#move}
        @change=${() => this.#isKeyDown || this.#isOrphaned || this.#release()}
        @keydown=${this.#holdKey}
        @keyup=${this.#releaseKey}
        @pointerdown=${this.#holdPointer}
        @pointerup=${this.#release}
        @pointercancel=${this.#cancel}
        @blur=${this.#leave}
        @dblclick=${this.#reset}
      />
      <p id="hint" class="muted ${idle ? 'idle' : ''}">${idle ?? hint}</p>
      ${this.#refusedAt === value ? problem : nothing}
    `;
  }

  #move(event: Event): void {
    if (this.#isOrphaned) {
      this.requestUpdate();
      return;
    }
    if (this.#held === undefined) this.#beforeHold = this.value;
    const position = (event.target as HTMLInputElement).valueAsNumber;
    this.#held = trackOf(this.scale).valueAt(position);
    this.#emit('preview', this.#held);
  }

  /** A key that repeats is one gesture, like a drag. */
  #holdKey(event: KeyboardEvent): void {
    this.#isKeyDown = true;
    if (!this.#isPointerDown && !event.repeat) this.#isOrphaned = false;
    const direction = event.shiftKey && ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    const range = event.target as HTMLInputElement;
    range.valueAsNumber += direction * STRIDE * Number(range.step);
    this.#move(event);
  }

  /** A key that is pressed during a drag, such as the one for the original, does not end it. */
  #releaseKey(): void {
    this.#isKeyDown = false;
    if (!this.#isPointerDown) this.#release();
  }

  #holdPointer({ button }: PointerEvent): void {
    this.#isPointerDown = button === 0;
    this.#isOrphaned = false;
  }

  /** A dialog takes the focus in the middle of a drag, but the browser leaves the thumb held. */
  #leave(): void {
    const wasDragged = this.#isPointerDown;
    this.#release();
    this.#isOrphaned = wasDragged;
  }

  #release(): void {
    const held = this.#held;
    this.#held = undefined;
    this.#isKeyDown = false;
    this.#isPointerDown = false;
    this.#isOrphaned = false;
    if (held !== undefined) this.#emit('commit', held);
  }

  /** A touch moves the thumb at once, even one that turns out to be a scroll of the panel. */
  #cancel(): void {
    if (this.#held !== undefined) this.#held = this.#beforeHold;
    this.#release();
  }

  #reset(): void {
    this.#emit('commit', this.scale.default);
    // The button is about to hide.
    this.focus();
  }

  override focus(options: FocusOptions = { preventScroll: true }): void {
    this.renderRoot.querySelector<HTMLElement>('#range')?.focus(options);
  }

  #type(event: Event): void {
    this.#typed = (event.target as HTMLInputElement).value;
  }

  #enter(): void {
    if (this.#typed === undefined) return;
    const value = parseNumber(this.#typed);
    const { min, max, allowsZero } = this.scale;
    const isValid =
      value !== undefined && ((value >= min && value <= max) || (value === 0 && allowsZero));
    this.#typed = undefined;
    if (isValid) this.#emit('commit', value);
    else this.#refusedAt = this.value;
    this.requestUpdate();
  }

  #fieldKey(event: KeyboardEvent): void {
    // While there is typing to undo, Ctrl+Z is the field's.
    if (this.#typed !== undefined && event.key.toLowerCase() === 'z') event.stopPropagation();
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Enter') this.#enter();
    this.#typed = undefined;
    this.requestUpdate();
    // Out of the field, the editor's keys work again.
    this.focus();
  }

  #emit(type: 'preview' | 'commit', detail: number): void {
    this.#refusedAt = undefined;
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

define('semi-sparse-slider', SliderField);
