import type { SemisparseError } from '../core/error.ts';
import { parent } from '../runtime/parent.ts';
import { type Job, perform, type Result, type Slices } from './jobs.ts';
import type { NextSlice, Report, Start } from './messages.ts';

function receive<T>(): Promise<T> {
  return new Promise((resolve) => {
    parent.onmessage = (event) => resolve(event.data);
  });
}

function report(message: Report, transfer: Transferable[] = []): void {
  parent.postMessage(message, transfer);
}

async function* slices(): Slices {
  for (;;) {
    report({ type: 'more' });
    const slice = await receive<NextSlice>();
    if (!slice) return;
    yield slice;
  }
}

function bulkOf(result: Result<Job>): Transferable[] {
  if (result && 'bytes' in result) return [result.bytes.buffer];
  return result && 'data' in result ? [result.data.buffer] : [];
}

async function serve(): Promise<void> {
  for (;;) {
    const { module, job } = await receive<Start>();
    const heartbeat = setInterval(() => report({ type: 'alive' }), 1000);
    await perform(module, job, slices(), (pixels) => report({ type: 'busy', pixels }))
      .then((result) => report({ type: 'done', result }, bulkOf(result)))
      .catch(({ code, message, cause }: SemisparseError) => {
        report({ type: 'failed', code, message, cause: cause ? String(cause) : undefined });
      });
    clearInterval(heartbeat);
  }
}

void serve();
