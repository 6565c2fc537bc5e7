import { EFFECTS } from './effects/index.ts';
import { resolveSettings } from './resolve.ts';
import type { Preset } from './types.ts';

/** The most wanted come first. The others follow in the order of their effects. */
const LEADING = ['soft-skin', 'denoise', 'clarity', 'dramatic'];

function gather(): Preset[] {
  const presets = Object.entries(EFFECTS).flatMap(([effect, { presets }]) =>
    presets.map(([id, label, own]) => {
      const settings = resolveSettings({ effect, ...own });
      return { id, label, settings, steps: [settings] };
    }),
  );
  const rank = ({ id }: Preset): number =>
    LEADING.includes(id) ? LEADING.indexOf(id) : LEADING.length;
  return presets.sort((a, b) => rank(a) - rank(b));
}

/** Starting points, in the order in which to offer them. */
export const PRESETS: readonly Preset[] = /* @__PURE__ */ gather();
