import { css } from 'lit';

/** Text fields, menus, segmented choices, switches and slider tracks. */
export const fields = css`
  .field {
    height: var(--_control);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  ::placeholder {
    color: var(--_muted);
  }
  .field:focus-visible {
    outline-offset: -1px;
  }
  @media (pointer: coarse) {
    /* iOS zooms the page in on a smaller field. */
    input.field {
      font-size: 16px;
    }
  }
  .menu {
    position: relative;
    display: grid;
    align-items: center;
  }
  .menu select {
    width: 100%;
    padding-right: 28px;
    text-overflow: ellipsis;
    appearance: none;
    cursor: pointer;
  }
  .menu .icon {
    position: absolute;
    right: 7px;
    width: 15px;
    pointer-events: none;
  }

  .segments {
    display: flex;
    height: var(--_control);
    padding: 2px;
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  .segments label {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    gap: 6px;
    align-items: center;
    justify-content: center;
    padding: 0 10px;
    border-radius: calc(var(--_radius) - 2px);
    color: var(--_muted);
    font-weight: 500;
    white-space: nowrap;
  }
  .segments input {
    position: absolute;
    z-index: 1;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
  .segments label:is(:hover, .chosen) {
    color: var(--_text);
  }
  .segments .chosen {
    background: var(--_raised);
    box-shadow: 0 1px 2px #00000024;
  }

  .switch {
    display: flex;
    gap: 12px;
    align-items: center;
    justify-content: space-between;
    min-height: var(--_control);
    cursor: pointer;
  }
  .switch input {
    flex: none;
    width: 34px;
    height: 20px;
    border-radius: 10px;
    background: radial-gradient(circle, var(--_background) 7px, #0000 7.6px) 0 / 20px no-repeat;
    background-color: color-mix(in srgb, var(--_muted) 70%, var(--_background));
    appearance: none;
    cursor: inherit;
    transition: background 0.12s;
  }
  .switch input:checked {
    background-color: var(--_accent);
    background-position: 100%;
  }

  /* --fill, from 0 to 1, is where the thumb is. */
  [type='range'] {
    --thumb: 16px;
    --at: calc(var(--thumb) / 2 + var(--fill) * (100% - var(--thumb)));
    display: block;
    width: 100%;
    height: 24px;
    border-radius: 2px;
    background: linear-gradient(90deg, var(--_accent) var(--at), var(--_border) 0) 50% / 100% 3px
      no-repeat;
    appearance: none;
    cursor: pointer;
    touch-action: pan-y;
  }
  ::-webkit-slider-thumb {
    width: var(--thumb);
    height: var(--thumb);
    border: 2px solid var(--_accent);
    border-radius: 50%;
    background: var(--_background);
    appearance: none;
  }
  ::-moz-range-thumb {
    box-sizing: border-box;
    width: var(--thumb);
    height: var(--thumb);
    border: 2px solid var(--_accent);
    border-radius: 50%;
    background: var(--_background);
  }
  /* A ring around the whole track would cut through the label and the hint. */
  @media (forced-colors: none) {
    [type='range']:focus-visible {
      outline: 0;
    }
    :focus-visible::-webkit-slider-thumb {
      background: var(--_accent);
      box-shadow: 0 0 0 2px var(--_background), 0 0 0 4px var(--_accent);
    }
    :focus-visible::-moz-range-thumb {
      background: var(--_accent);
      box-shadow: 0 0 0 2px var(--_background), 0 0 0 4px var(--_accent);
    }
  }
  @media (pointer: coarse) {
    [type='range'] {
      --thumb: 22px;
      height: 32px;
    }
  }
  @media (forced-colors: active) {
    [type='range'], .switch input {
      appearance: auto;
    }
    .chosen {
      outline: 2px solid Highlight;
    }
  }
`;
