// Uses all that a bundler has to carry: both entries, and the functions in a worker of its own.
import * as semisparse from 'semisparse';
import 'semisparse/editor';

globalThis.semisparse = semisparse;
globalThis.startWorker = () =>
  new Worker(new URL('./smooth-worker.js', import.meta.url), { type: 'module' });
