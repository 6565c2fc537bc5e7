// The hosted page: one editor that fills the window.

import { PRESETS } from '../edit/index.ts';
import { runAsPage } from '../editor/page.ts';

/** The credits are in public/samples. */
const SAMPLES: [label: string, file: string, preset: string, compares?: boolean][] = [
  ['Compare with L0', 'drum.jpg', 'smooth', true],
  ['Bring out detail', 'dandelions.jpg', 'clarity'],
  ['Soften skin', 'astronaut.jpg', 'soft-skin'],
  ['Mend a sky', 'sunset.jpg', 'deband'],
  ['Tone-map HDR', 'sunrise.exr', 'balanced'],
  ['Draw in pencil', 'coffee.jpg', 'pencil'],
];

const samples = SAMPLES.map(([label, file, preset, compares]) => ({
  label,
  url: `samples/${file}`,
  thumbnail: `samples/${file.replace(/\.\w+$/, '-thumbnail.jpg')}`,
  preset: PRESETS.find(({ id }) => id === preset),
  compares,
}));

const editor = document.querySelector('semi-sparse-editor');
if (editor) runAsPage(editor, { samples });

// The visitors of a page that frames this one did not ask for an offline copy.
if (window.self === window.top) {
  addEventListener('load', async () => {
    try {
      await navigator.serviceWorker.register('service-worker.js');
    } catch {
      // Plain HTTP, or storage that is blocked: the page works, but only online.
    }
  });
}
