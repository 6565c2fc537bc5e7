// The build puts this module's value in its place, so it costs a page none of what it imports.
import { PRESETS } from '../edit/presets.ts';
import type { Edit } from '../edit/types.ts';

/** The editor's presets, by id: `apply(picture, presets['soft-skin'])`. */
export const presets: Readonly<Record<string, Edit>> = Object.fromEntries(
  PRESETS.map(({ id, steps }) => [id, { steps }]),
);
