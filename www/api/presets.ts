import { PRESETS } from '../edit/presets.ts';
import type { Edit } from '../edit/types.ts';

/** The editor's presets, by id: `apply(picture, presets['soft-skin'])`. */
export const presets: Readonly<Record<string, Edit>> = /* @__PURE__ */ gather();

/** Copies, since the editor on the same page must not see what a caller does to them. */
function gather(): Record<string, Edit> {
  return Object.fromEntries(
    PRESETS.map(({ id, steps }) => [id, JSON.parse(JSON.stringify({ steps }))]),
  );
}
