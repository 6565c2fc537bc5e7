import { throwIfAborted } from '../../core/abort.ts';
import { inBackground } from '../../runtime/background.ts';
import { compileModule } from '../../runtime/compile.ts';
import { filters } from '../../runtime/filters.ts';
import { smooth, smoothImageData } from '../../wasm/kernel.js';
import { kernel } from './kernel.ts';
import { Pool, type Run } from './pool.ts';

/** Workers outlive a picture by this long, in case the next one follows at once. */
const LINGER_MS = 1000;

let pool: Pool | undefined;
let users = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

/** Shares the page's one pool until `lifetime` aborts. A call of `apply` takes turns with others. */
export async function joinPool(lifetime: AbortSignal, takesTurns: boolean): Promise<Run> {
  // This thread asks the kernel for tile grids and layer keys.
  await kernel.load();
  filters.set(kernel, { smooth, smoothImageData });
  const module = await compileModule('kernel');
  throwIfAborted(lifetime);

  pool ??= new Pool(module);
  users++;
  lifetime.addEventListener('abort', leave);
  return pool.runUntil(lifetime, takesTurns);
}

/** WebAssembly memory never shrinks. What a picture took comes back only when its workers end. */
function leave(): void {
  users--;
  clearTimeout(lingering);
  lingering = setTimeout(
    () => (users === 0 ? pool?.endWorkers() : pool?.restartWhenIdle()),
    LINGER_MS,
  );
  inBackground(lingering);
}
