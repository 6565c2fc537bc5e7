import { html, type TemplateResult } from 'lit';

const BOX = 'M5 4.5h14a2 2 0 0 1 2 2v11a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2v-11a2 2 0 0 1 2-2z';
const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';
const TRAY = 'M4 15v3a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-3';

/** Strokes on a 24-unit grid. */
const PATHS = {
  adjust: 'M4 7.5h8m4 0h4M4 16.5h4m4 0h8M14 5v5m-4 4v5',
  alert: `${RING}M12 7.5v5.2m0 3.7v.1`,
  check: 'm5 12.5 4.5 4.5L19 7.5',
  chevron: 'm6 9.5 6 6 6-6',
  close: 'm6.5 6.5 11 11m0-11-11 11',
  compare: 'M2.5 19v-4.5h4V10h4V5.5h3M13 19l8.5-13.5',
  copy: 'M11 9h7a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2h-7a2 2 0 0 1-2-2v-7a2 2 0 0 1 2-2zM5.5 15A2 2 0 0 1 4 13V6a2 2 0 0 1 2-2h7a2 2 0 0 1 2 1.5',
  crop: 'M7 3v12a2 2 0 0 0 2 2h12M3 7h4m3.5 0H15a2 2 0 0 1 2 2v4.5M17 17v4',
  earlier: 'M12 19V5m-5.5 5.5L12 5l5.5 5.5',
  export: `${TRAY}M12 4v11m-4.5-4.5L12 15l4.5-4.5`,
  heal: 'M4.7 14.3l9.6-9.6a3.5 3.5 0 0 1 5 5l-9.6 9.6a3.5 3.5 0 0 1-5-5zM7.5 11.5l5 5m-1-9 5 5M12 12v.1',
  info: `${RING}M12 16.5v-5.2m0-3.7v-.1`,
  help: `${RING}M9.4 9.4a2.7 2.7 0 1 1 4.1 2.5c-.9.5-1.5 1-1.5 1.8m0 3.1v.1`,
  later: 'M12 5v14m-5.5-5.5L12 19l5.5-5.5',
  lock: 'M7 10.5h10a2 2 0 0 1 2 2V18a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2v-5.5a2 2 0 0 1 2-2zM8 10.5V8a4 4 0 0 1 8 0v2.5',
  mask: `${BOX}M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8z`,
  more: 'M5 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2zm7 0a1 1 0 1 0 0 2 1 1 0 0 0 0-2zm7 0a1 1 0 1 0 0 2 1 1 0 0 0 0-2z',
  open: 'M3 7a2 2 0 0 1 2-2h4l2.5 2.5H19a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z',
  original:
    'M2.5 12S6 5.5 12 5.5s9.5 6.5 9.5 6.5-3.5 6.5-9.5 6.5S2.5 12 2.5 12zM12 9.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4z',
  photo: `${BOX}M3.5 17 9 11.5l4.5 4.5 2.5-2.5 4.5 4.5M15.5 8a1 1 0 1 0 0 2 1 1 0 0 0 0-2z`,
  plot: 'M3.5 4v14a2 2 0 0 0 2 2H21M7.5 15.5l3.5-1V8l9-2',
  plus: 'M12 5v14m-7-7h14',
  redo: 'm15 5 5 5-5 5m5-5H9a4.75 4.75 0 0 0 0 9.5h2',
  remove: 'M4.5 7h15M9.5 7V4.5h5V7M6.5 7l.8 11.2a2 2 0 0 0 2 1.8h5.4a2 2 0 0 0 2-1.8L17.5 7',
  reset: 'M4.5 4.5v5h5M4.9 9.5a7.5 7.5 0 1 1-.2 4.5',
  share:
    'M18 3a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM6 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM18 16a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM8.3 10.8l7.4-4.1m-7.4 6.5 7.4 4.1',
  'side-by-side': `${BOX}M9 4.5v15m6-15v15`,
  single: BOX,
  theme: 'M20 14.2A8.3 8.3 0 1 1 9.8 4 6.7 6.7 0 0 0 20 14.2z',
  undo: 'm9 5-5 5 5 5m-5-5h11a4.75 4.75 0 0 1 0 9.5h-2',
  wipe: 'M8.5 4.5H5a2 2 0 0 0-2 2v11a2 2 0 0 0 2 2h3.5m7-15H19a2 2 0 0 1 2 2v11a2 2 0 0 1-2 2h-3.5M12 2.5v19',
};

export type Icon = keyof typeof PATHS;

export function icon(name: Icon): TemplateResult {
  return glyph(PATHS[name]);
}

/** An icon of a part that loads late, and brings its own strokes. */
export function glyph(path: string): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

/** An unavailable button keeps the focus, so that a keyboard user does not lose their place. */
export function iconButton(
  name: Icon,
  label: string,
  action: () => void,
  available = true,
): TemplateResult {
  return html`
    <button
      class="button square ${name}"
      aria-label=${label}
      aria-disabled=${!available}
      title=${label}
      @click=${() => available && action()}
    >
      ${icon(name)}
    </button>
  `;
}
