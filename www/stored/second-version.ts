// What version 2 of the stored formats can hold. Like version 1's, these tables never change.
import type { Edit } from '../edit/index.ts';
import { hadField } from './first-version.ts';

const EFFECTS = ['smooth', 'enhance', 'multiscale', 'tonemap', 'pen', 'pencil', 'denoise', 'heal'];
/** Those of a step that version 1 lacked. */
const FIELDS = ['size', 'keepLines', 'wrap', 'strength', 'colour', 'texture', 'amount', 'enabled'];
const SHAPES = ['all', 'brush', 'linear', 'radial', 'colour', 'light'];
const FRAME = ['crop', 'turn', 'flip', 'longSide'];

/** The steps must be without the later settings that are at their default. */
export function fitsSecondVersion({ steps, frame = {} }: Edit): boolean {
  const fits = steps.every(
    ({ effect, mask = [], ...fields }) =>
      (!effect || EFFECTS.includes(effect)) &&
      Object.keys(fields).every((key) => hadField(undefined, key) || FIELDS.includes(key)) &&
      mask.every(({ kind }) => SHAPES.includes(kind)),
  );
  return fits && Object.keys(frame).every((key) => FRAME.includes(key));
}
