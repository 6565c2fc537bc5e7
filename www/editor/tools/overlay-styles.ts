import { css } from 'lit';
import { base } from '../style/base.ts';

/** White with a dark halo, which shows on any picture and in either theme. */
export const overlayStyles = [
  base,
  css`
    :host {
      --halo: 0 0 0 1px #0008;
      position: absolute;
      inset: 0;
    }
    .clip, canvas, svg {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
      overflow: hidden;
      pointer-events: none;
    }
    svg {
      fill: none;
      stroke: #fff;
      stroke-width: 1.25;
      filter: drop-shadow(0 0 1px #000c);
    }
    .handle, .pointer {
      position: absolute;
      display: grid;
      place-items: center;
      border-radius: 50%;
      outline: 0;
      translate: -50% -50%;
      touch-action: none;
    }
    .handle {
      width: var(--_control);
      height: var(--_control);
      cursor: move;
    }
    .handle::before, .pointer::before {
      content: '';
      box-sizing: border-box;
      box-shadow: var(--halo);
      forced-color-adjust: none;
    }
    .handle::before {
      width: 14px;
      height: 14px;
      border: 2px solid #fff;
      border-radius: 50%;
      background: #fff;
    }
    .handle.hollow::before {
      background: #0006;
    }
    .handle:focus-visible::before, .pointer:focus-visible {
      outline: 3px solid var(--_accent);
      outline-offset: 1px;
    }
    .pointer {
      width: var(--size);
      height: var(--size);
      border: 1.5px solid #fff;
      box-shadow: var(--halo), inset var(--halo);
      opacity: 0;
      pointer-events: none;
    }
    .pointer::before {
      width: var(--core);
      aspect-ratio: 1;
      border: 1px solid #fffa;
      border-radius: 50%;
      box-shadow: 0 0 0 1px #0003;
    }
    .pointer.shown, .pointer:focus-visible {
      opacity: 1;
    }
  `,
];
