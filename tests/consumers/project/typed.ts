import { apply, decode, encode, init, type Picture, SemisparseError, smooth } from 'semisparse';
import type { SemiSparseEditor } from 'semisparse/editor';

await init();
export const bytes: Uint8ClampedArray = smooth(new Uint8Array(4), 1, 1, 0.1, 0.002, 2);
export const floats: Float32Array = smooth(new Float32Array(4), 1, 1, 0.1, 0.002, 2, { order: 3 });
export const image: ImageData = smooth(new ImageData(1, 1), 0.1, 0.002, 2);

const picture: Picture = await apply(await decode(new Blob()), { effect: 'pen' });
export const file = new Blob([await encode(picture, { format: 'png' })]);
await apply(picture, { effect: 'pen', frame: { turn: 90 } });
await apply(picture, new Uint8Array());
// @ts-expect-error There is no such effect.
await apply(picture, { effect: 'sepia' });
// @ts-expect-error There is no such code.
new SemisparseError('oops', '');

const editor: SemiSparseEditor = document.createElement('semi-sparse-editor');
editor.addEventListener('render', ({ detail }) => detail.stage satisfies 'draft' | 'final');
// @ts-expect-error There is no such layout.
editor.layout = 'grid';
