// The hosted page: one editor that fills the window.
import { runAsPage } from '../editor/page.ts';
import type { Settings } from '../settings/index.ts';
import { keepOffline } from './offline.ts';

/** The credits are in public/samples. */
const SAMPLES: [label: string, file: string, settings: Settings][] = [
  ['Bring out detail', 'dandelions.jpg', { effect: 'enhance' }],
  ['Soften skin', 'astronaut.jpg', { effect: 'smooth', lambda: 0.002, alpha: 1, keep: 0.3 }],
  ['Tone-map HDR', 'sunrise.exr', { effect: 'tonemap' }],
  ['Draw in pencil', 'coffee.jpg', { effect: 'pencil' }],
];

const samples = SAMPLES.map(([label, file, settings]) => ({
  label,
  url: `samples/${file}`,
  thumbnail: `samples/${file.replace(/\.\w+$/, '-thumbnail.jpg')}`,
  settings,
}));

const editor = document.querySelector('semi-sparse-editor');
if (editor) runAsPage(editor, { samples });

// The visitors of a page that frames this one did not ask for an offline copy.
if (window.self === window.top) {
  addEventListener('load', () => {
    // Plain HTTP, a private window or a full disk: the page works, but only online.
    keepOffline().catch(() => {});
  });
}
