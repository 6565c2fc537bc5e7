// What --skip-existing leaves to do. A result is known by its name alone, and a number in a name
// depends on the other sources. So photos that share a name are taken up only if none of them has
// been saved, and skipped only if all have.
import { extname } from 'node:path';
import type { Conversion } from './conversions.ts';
import { isJpeg } from './header.ts';
import type { OutputFolder } from './output-folder.ts';
import { foldCase, isFile } from './paths.ts';
import { say } from './progress.ts';

/** The extension, and any numbers before it. */
const ENDING = /( \(\d+\))*\.[^./\\]*$/;

/** Throws if a photo might be left out or saved twice. */
export function unsaved(conversions: readonly Conversion[], folder: OutputFolder): Conversion[] {
  const saved = new Map(conversions.map((conversion) => [conversion, savedAt(conversion)]));
  // An original must not pass for a result.
  for (const path of saved.values()) if (path) folder.protectInput(path);

  const files = groupByName(folder.list(), (path) => path);
  let isInDoubt = false;
  for (const [name, group] of groupByName(conversions, ({ usual }) => usual.path)) {
    const results = group.map((conversion) => saved.get(conversion));
    const doubtful = doubtfulFiles(group, results, files.get(name) ?? []);
    if (doubtful.length === 0) continue;
    isInDoubt = true;
    const sources = group.map(({ source }) => source.path);
    say(`${doubtful.join(', ')}: Numbered names may have moved, for ${sources.join(', ')}.`);
  }
  if (isInDoubt) {
    throw new Error(
      'Nothing was saved, since there is no telling which photo each of those results is of. ' +
        'Move them out of --out, and run this again.',
    );
  }
  return conversions.filter((conversion) => !saved.get(conversion));
}

function savedAt({ source, usual, transparent }: Conversion): string | undefined {
  if (isFile(usual.path)) return usual.path;
  return transparent && isFile(transparent.path) && !isJpeg(source.path)
    ? transparent.path
    : undefined;
}

/**
 * Those of a group's files that could be the result of another photo than their name now stands for.
 *
 * @param results For each of the group, the file that has its name, if there is one.
 */
function doubtfulFiles(
  group: readonly Conversion[],
  results: readonly (string | undefined)[],
  files: readonly string[],
): string[] {
  if (files.length === 0) return [];
  const destinations = group.flatMap(({ source, usual, transparent }) =>
    transparent && !isJpeg(source.path) ? [usual, transparent] : [usual],
  );
  const extensions = new Set(destinations.map(({ path }) => foldCase(extname(path))));
  const rivals = files.filter((path) => extensions.has(foldCase(extname(path))));
  const known = new Set(results.map((path) => path && foldCase(path)));
  const strays = rivals.filter((path) => !known.has(foldCase(path)));

  // "a (2).jpg" may be the result of what is now the only "a.jpg", if another has been taken away.
  const hasLostNumber =
    strays.some(hasNumber) && !destinations.every(({ path }) => hasNumber(path));
  const isPartlySaved = destinations.some(({ isNumbered }) => isNumbered) && known.has(undefined);
  return hasLostNumber || isPartlySaved ? rivals : [];
}

function hasNumber(path: string): boolean {
  return ENDING.exec(path)?.[1] !== undefined;
}

/** "a.jpg", "A (2).jpg" and "a.png" are of one group. */
function groupByName<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = foldCase(pathOf(item).replace(ENDING, ''));
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}
