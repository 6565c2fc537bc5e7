// The build puts this module's value in its place, so it costs a page none of what it imports.
import { labelId, PRESETS } from '../edit/presets.ts';
import type { Edit } from '../edit/types.ts';

/**
 * The editor's presets, by their labels in lower case with hyphens:
 * `apply(picture, presets['soft-skin'])`. Some are also there under an older id.
 */
export const presets: Readonly<Record<string, Edit>> = Object.fromEntries(
  PRESETS.flatMap((preset) =>
    [preset.id, labelId(preset)].map((id) => [id, { steps: preset.steps }]),
  ),
);
