import { css } from 'lit';

/** What every part starts from: resets, icons and buttons. */
export const base = css`
  * {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--_border) transparent;
  }
  h2, h3, p, ul, dl, dd {
    margin: 0;
    padding: 0;
    font: inherit;
    list-style: none;
  }
  button, input, select, textarea {
    margin: 0;
    font: inherit;
    color: inherit;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  .icon {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .muted {
    color: var(--_muted);
  }
  .clipped {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  button {
    padding: 0;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    cursor: pointer;
    touch-action: manipulation;
    -webkit-user-select: none;
    user-select: none;
  }
  button[aria-disabled='true'] {
    opacity: 0.35;
    cursor: default;
  }
  .button {
    display: inline-flex;
    flex: none;
    gap: 6px;
    align-items: center;
    justify-content: center;
    height: var(--_control);
    padding: 0 12px;
    font-weight: 500;
    white-space: nowrap;
    transition: background-color 0.12s;
  }
  .button.square {
    width: var(--_control);
    padding: 0;
  }
  .button.outlined {
    border: 1px solid var(--_border);
  }
  .button[aria-pressed='true'] {
    background: var(--_tint);
    color: var(--_accent);
  }
  .button.primary {
    background: var(--_accent);
    color: var(--_background);
    font-weight: 600;
  }
  .link {
    min-height: 24px;
    padding: 0 4px;
    border-radius: 4px;
    color: var(--_accent);
    font-weight: 500;
    white-space: nowrap;
  }
  @media (hover: hover) {
    .button:hover:not(.primary, [aria-pressed='true'], [aria-disabled='true']) {
      background: var(--_surface);
    }
    .primary:hover {
      background: color-mix(in srgb, var(--_accent) 86%, var(--_text));
    }
    .link:hover {
      text-decoration: underline;
    }
  }
  @media (forced-colors: active) {
    [aria-pressed='true'], [aria-current='true'] {
      outline: 2px solid Highlight;
    }
  }
  .spinner {
    flex: none;
    width: 16px;
    height: 16px;
    border: 2px solid var(--_border);
    border-top-color: var(--_accent);
    border-radius: 50%;
    animation: spin 0.8s linear infinite;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  @media (prefers-reduced-motion) {
    * {
      transition: none !important;
    }
    .spinner {
      animation-duration: 3s;
    }
  }
`;
