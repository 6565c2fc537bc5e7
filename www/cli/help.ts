import { labelId, PRESETS } from '../edit/index.ts';
import { EFFECTS } from '../settings/index.ts';
import { flagOf } from './arguments.ts';

const WIDTH = 80;
const INDENT = 20;

export function help(): string {
  const presets = PRESETS.map((preset) => {
    const { id, label } = preset;
    return row(labelId(preset), id === labelId(preset) ? [label] : [label, `(also ${id})`]);
  });
  const effects = Object.entries(EFFECTS)
    .filter(([, { needsMask }]) => !needsMask)
    .map(([name, { controls }]) =>
      row(
        name,
        controls.map(({ key }) => flagOf(key)),
      ),
    );
  return `Usage: semisparse FILE|FOLDER... --out FOLDER [OPTIONS]

Filters photos as the Semisparse editor does. A folder stands for the pictures
directly in it, and *.jpg for those that match. Results keep their names.

Examples:
  semisparse photos --out soft --preset soft-skin
  semisparse library --out done --recursive --skip-existing --keep-dates
  semisparse photos --out web --preset my-look.json --long-side 2048
  semisparse a.jpg b.png --out flat --effect smooth --lambda 0.01 --format png

Options:
  --out FOLDER      Where the results go. It is made if need be
  --recursive       Takes subfolders too, and keeps their structure
  --preset ID|FILE  One of the presets below, or a file that the editor saved
  --effect NAME     By default enhance, and tonemap for a high dynamic range
  --SETTING VALUE   A setting of the effect, or of the preset's last step
  --format NAME     png, jpeg, webp or tiff. By default, like the source
  --quality N       1 to 100. By default 92 for JPEG, and lossless for WebP
  --long-side N     Reduces the longer side to N pixels
  --metadata WHAT   all (the default), copyright or none
  --keep-location   Keeps the GPS position and place names
  --keep-dates      Gives each result its source's modification time
  --jobs N          How many cores to use. By default, all that memory allows
  --skip-existing   Resumes: skips the pictures whose results exist
  --force           Overwrites existing files, but never an input
  --help, --version

Presets:
${presets.join('\n')}

Effects and their settings:
${effects.join('\n')}

The status is 1 if any file failed, and 2 if the command was wrong.
`;
}

function row(name: string, words: string[]): string {
  const lines = [`  ${name}`.padEnd(INDENT - 1)];
  for (const word of words) {
    if (`${lines.at(-1)} ${word}`.length > WIDTH) lines.push(''.padEnd(INDENT - 1));
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
