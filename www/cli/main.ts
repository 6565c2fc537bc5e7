// The command `semisparse`.
import { version } from '../../package.json';
import { parseArguments } from './arguments.ts';
import { runBatch } from './batch.ts';
import { help } from './help.ts';
import { type Options, readOptions } from './options.ts';
import { say } from './progress.ts';
import { reasonOf } from './reason.ts';
import { handleSignals } from './signals.ts';

const [DONE, FAILED, MISUSED] = [0, 1, 2];

handleSignals();
// A reader that has gone away, as `head` does, is no reason to stop.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await main(process.argv.slice(2));

async function main(words: string[]): Promise<number> {
  let options: Options;
  try {
    const given = parseArguments(words);
    if (words.length === 0) {
      process.stderr.write(help());
      return MISUSED;
    }
    if (given.switches.has('help') || given.switches.has('version')) {
      process.stdout.write(given.switches.has('help') ? help() : `${version}\n`);
      return DONE;
    }
    options = await readOptions(given);
  } catch (error) {
    say(reasonOf(error));
    // What is wrong within a preset file is not for the help to explain.
    if (Object(error).code !== 'invalid-settings') say('See semisparse --help.');
    return MISUSED;
  }
  try {
    return (await runBatch(options)) ? DONE : FAILED;
  } catch (error) {
    say(reasonOf(error));
    return FAILED;
  }
}
