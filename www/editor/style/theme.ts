import { css } from 'lit';

// A host sets --semisparse-* on any ancestor. The parts read --_*, which always have a value.

const light = css`
  color-scheme: light;
  --_accent: var(--semisparse-accent, #3158d4);
  --_background: var(--semisparse-background, #fff);
  --_surface: var(--semisparse-surface, #f1f2f4);
  --_stage: var(--semisparse-stage, #e9eaec);
  --_text: var(--semisparse-text, #1b1d21);
  --_muted: var(--semisparse-muted, #5b616c);
  --_border: var(--semisparse-border, #dcdee3);
  --_raised: var(--_background);
  --_danger: #bf2a22;
`;

const dark = css`
  color-scheme: dark;
  --_accent: var(--semisparse-accent, #8aa6ff);
  --_background: var(--semisparse-background, #1b1c1f);
  --_surface: var(--semisparse-surface, #27292d);
  --_stage: var(--semisparse-stage, #111214);
  --_text: var(--semisparse-text, #ececef);
  --_muted: var(--semisparse-muted, #a2a6af);
  --_border: var(--semisparse-border, #34363b);
  --_raised: color-mix(in srgb, var(--_text) 13%, var(--_surface));
  --_danger: #ff9188;
`;

export const theme = css`
  .frame {
    /* Inherited styles pass into a shadow tree unless they are stopped here. */
    all: initial;
    direction: ltr;
    visibility: inherit;
    pointer-events: inherit;
    -webkit-text-size-adjust: 100%;
    -webkit-tap-highlight-color: transparent;
    font: 13px / 1.4 var(--semisparse-font, Inter, system-ui, sans-serif);
    color: var(--_text);
    --_radius: var(--semisparse-radius, 8px);
    --_tint: color-mix(in srgb, var(--_accent) 11%, var(--_background));
    --_shadow: 0 1px 3px #0000001f, 0 10px 32px #00000029;
    --_control: 32px;
    ${light}
  }
  .frame[data-theme='dark'] {
    ${dark}
  }
  @media (prefers-color-scheme: dark) {
    .frame[data-theme='auto'] {
      ${dark}
    }
  }
  @media (pointer: coarse) {
    .frame {
      --_control: 40px;
    }
  }
`;
