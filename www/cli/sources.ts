// The files that the paths on the command line stand for.
import { type BigIntStats, readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { ACCEPT } from '../codec/formats.ts';

const EXTENSIONS = new Set(ACCEPT.split(',').filter((type) => type.startsWith('.')));

export interface Source {
  path: string;
  size: number;
  identity: string;
}

/** The same for every name of one file: through a link, or in another case. */
export function identityOf(path: string, { dev, ino }: BigIntStats): string {
  // Some network drives number no file.
  return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
}

/** A folder stands for the pictures directly in it, but for hidden ones. Each path counts once. */
export function findSources(
  paths: readonly string[],
  onFailure: (path: string, error: unknown) => void,
): Source[] {
  const sources = new Map<string, Source>();
  const add = (path: string, isNamed: boolean): void => {
    try {
      const stats = statSync(path, { bigint: true });
      if (stats.isFile()) {
        const source = { path, size: Number(stats.size), identity: identityOf(path, stats) };
        sources.set(resolve(path), source);
      } else if (isNamed) {
        if (!stats.isDirectory()) throw new Error('It is neither a file nor a folder.');
        const names = readdirSync(path).filter(isPictureName).sort();
        if (names.length === 0) throw new Error('There are no pictures directly in this folder.');
        for (const name of names) add(join(path, name), false);
      }
    } catch (error) {
      onFailure(path, error);
    }
  };
  for (const path of paths) add(path, true);
  return [...sources.values()];
}

function isPictureName(name: string): boolean {
  return !name.startsWith('.') && EXTENSIONS.has(extname(name).toLowerCase());
}
