import { init } from '../api/init.ts';
import { canSpawnWorkers, compileModule } from '../runtime/index.ts';
import { throwIfAborted } from './abort.ts';
import { Pool, type Run } from './pool.ts';

/** Workers outlive the last picture by this long, in case the next one follows at once. */
const LINGER_MS = 1000;

let pool: Pool | undefined;
let users = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

/** Shares the page's one pool until `lifetime` aborts. */
export async function joinPool(lifetime: AbortSignal): Promise<Run> {
  // This thread asks the kernel for tile grids and layer keys.
  await init();
  const module = await compileModule('kernel');
  throwIfAborted(lifetime);

  pool ??= new Pool(module);
  users++;
  clearTimeout(lingering);
  lifetime.addEventListener('abort', () => {
    if (--users === 0 && canSpawnWorkers) lingering = setTimeout(() => pool?.rest(), LINGER_MS);
  });
  return pool.runUntil(lifetime);
}
