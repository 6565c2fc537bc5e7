import { parent } from '../../runtime/parent.ts';
import type { Instruction } from './jobs.ts';
import { Runner } from './runner.ts';

const runner = new Runner((report, transfer) => parent.postMessage(report, transfer));
parent.onmessage = ({ data }: MessageEvent<Instruction>): void => runner.receive(data);
