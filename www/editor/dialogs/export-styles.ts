import { css } from 'lit';

export const exportStyles = css`
  dialog {
    scroll-padding-bottom: 140px;
  }
  fieldset {
    display: grid;
    gap: 12px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset[inert] {
    opacity: 0.5;
  }
  .aside {
    grid-column: 2;
    margin-top: 6px;
    font-size: 12px;
  }
  .long-side {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 5.6em auto;
    gap: 6px;
    align-items: center;
  }
  .long-side input.field {
    min-width: 0;
    padding: 0 8px;
    text-align: end;
  }
  /* The size and Save stay in view while a small screen scrolls the choices. */
  .ending {
    position: sticky;
    z-index: 2;
    bottom: 0;
    display: grid;
    grid-template-columns: 100%;
    gap: 14px;
    margin-bottom: -20px;
    padding-bottom: 20px;
    background: var(--_background);
  }
  .outcome {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 2px 12px;
    padding-top: 14px;
    border-top: 1px solid var(--_border);
    white-space: nowrap;
  }
  .outcome bdi {
    grid-column: 1 / -1;
    justify-self: start;
    max-width: 100%;
  }
  .bytes,
  .percent {
    font-variant-numeric: tabular-nums;
  }
  .buttons {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: end;
    --_control: 38px;
  }
  .primary {
    min-width: 110px;
  }
  progress {
    flex: 1;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: var(--_border);
    appearance: none;
  }
  ::-webkit-progress-bar {
    background: none;
  }
  ::-webkit-progress-value {
    background: var(--_accent);
  }
  ::-moz-progress-bar {
    background: var(--_accent);
  }
  .percent {
    min-width: 3em;
  }
  @media (max-width: 480px) {
    .segments label {
      padding: 0;
    }
    .buttons .button {
      flex: auto;
      min-width: 0;
      padding: 0 6px;
    }
    .buttons progress ~ .button {
      flex: 0 110px;
    }
  }
`;
