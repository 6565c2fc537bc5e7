import type { SemisparseError } from '../core/error.ts';
import { perform, type Slices } from './jobs.ts';
import type { Report, Start, Supply } from './messages.ts';

function receive<T>(): Promise<T> {
  return new Promise((resolve) => {
    self.onmessage = (event) => resolve(event.data);
  });
}

function report(message: Report, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

async function* slices(): Slices {
  for (;;) {
    report({ type: 'more' });
    const slice = await receive<Supply>();
    if (!slice) return;
    yield slice;
  }
}

receive<Start>()
  .then(({ module, job }) => perform(module, job, slices()))
  .then((result) => {
    const bulk = 'data' in result ? result.data : result;
    report({ type: 'done', result }, [bulk.buffer]);
  })
  .catch(({ code, message }: SemisparseError) => report({ type: 'failed', code, message }));
