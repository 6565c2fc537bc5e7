// Apart from the engine's calls, so that `init` can load the kernel without bringing them.
import { Instance } from '../../runtime/instance.ts';
import instantiate, { __wbg_reset_state } from '../../wasm/kernel.js';

export const kernel = /* @__PURE__ */ new Instance('kernel', instantiate, __wbg_reset_state);
