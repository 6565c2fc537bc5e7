// What version 2 of the stored formats can hold. Like version 1's, these tables never change.
import type { Edit } from '../edit/index.ts';

const EFFECTS = ['smooth', 'enhance', 'multiscale', 'tonemap', 'pen', 'pencil', 'denoise', 'heal'];
const SHAPES = ['all', 'brush', 'linear', 'radial', 'colour', 'light'];
const FRAME = ['crop', 'turn', 'flip', 'longSide'];

export function fitsSecondVersion({ steps, frame = {} }: Edit): boolean {
  const fits = steps.every(
    ({ effect, mask = [] }) =>
      (!effect || EFFECTS.includes(effect)) && mask.every(({ kind }) => SHAPES.includes(kind)),
  );
  return fits && Object.keys(frame).every((key) => FRAME.includes(key));
}
