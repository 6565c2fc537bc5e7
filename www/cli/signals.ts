// How the command stops. With a handler, a signal waits until the file that is being written is whole.
import { constants } from 'node:os';
import { say } from './progress.ts';

/** A shell's status for a program that a signal has ended is this plus the signal's number. */
const SIGNALLED = 128;

export function handleSignals(): void {
  process.once('SIGINT', stop).once('SIGTERM', stop);
  // Node forgets that `nohup` has set SIGHUP to be ignored. What remains to go by is that `nohup`
  // takes both outputs off the terminal.
  if (process.stdout.isTTY || process.stderr.isTTY) process.once('SIGHUP', stop);
  else process.on('SIGHUP', () => {});
}

function stop(signal: NodeJS.Signals): void {
  say('Stopped.');
  // Ending by the signal itself tells a shell to leave its loop too. Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
  // The first process of a container outlives a signal that it has no handler for.
  process.exit(SIGNALLED + constants.signals[signal]);
}
