import type { Instruction } from './jobs.ts';
import { Runner } from './runner.ts';

const runner = new Runner((report, transfer) => self.postMessage(report, { transfer }));
self.onmessage = ({ data }: MessageEvent<Instruction>): void => runner.receive(data);
