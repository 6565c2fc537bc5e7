// A folder in which to run the command, as the tarball installs it.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { encode } from 'semisparse';
import { grainyStep, rgba } from '../support/pictures.ts';
import { test as base, PHOTO } from './consumer.ts';

export { expect } from './consumer.ts';

export interface Folder {
  path: string;
  program: string;
  put(files: Record<string, Uint8Array | string>): void;
  read(name: string): Buffer;
  list(name: string): string[];
  /** The files at any depth. */
  tree(name: string): string[];
  semisparse(...words: string[]): SpawnSyncReturns<string>;
  /**
   * Runs Node after a script that plays another machine, by changing `fs`, `os` and `process`. What
   * that puts in `seen` comes back.
   */
  node(setUp: string, ...words: string[]): SpawnSyncReturns<string> & { seen: any };
}

export const test = base.extend<{ folder: Folder }>({
  folder: async ({ project }, use) => {
    const path = mkdtempSync(join(project, 'command '));
    const program = join(project, 'node_modules/.bin/semisparse');
    const options = { cwd: path, encoding: 'utf8' } as const;
    await use({
      path,
      program,
      put(files) {
        for (const [name, content] of Object.entries(files)) {
          mkdirSync(dirname(join(path, name)), { recursive: true });
          writeFileSync(join(path, name), content);
        }
      },
      read: (name) => readFileSync(join(path, name)),
      list: (name) => readdirSync(join(path, name)).sort(),
      tree: (name) =>
        readdirSync(join(path, name), { recursive: true, encoding: 'utf8' })
          .filter((file) => statSync(join(path, name, file)).isFile())
          .map((file) => file.replaceAll(sep, '/'))
          .sort(),
      semisparse: (...words) => spawnSync(program, words, options),
      node(setUp, ...words) {
        const script = `const [fs, os, seen] = [require('fs'), require('os'), {}];
          ${setUp};
          require('module').syncBuiltinESMExports();
          process.on('exit', () => console.log(JSON.stringify(seen)));`;
        writeFileSync(`${path}.cjs`, script);
        const result = spawnSync(process.execPath, ['-r', `${path}.cjs`, ...words], options);
        return { ...result, seen: JSON.parse(result.stdout || '{}') };
      },
    });
  },
});

export const png = await encode(PHOTO, { format: 'png' });
export const jpeg = await encode(PHOTO, { format: 'jpeg' });
export const transparent = await encode(
  { ...PHOTO, data: PHOTO.data.map((sample, at) => (at === 3 ? 0 : sample)) },
  { format: 'png' },
);

export function grainy(width: number, height: number) {
  return { width, height, data: rgba(width, height, grainyStep(width, height)) };
}

/** Enough in `in` to keep the command busy, and an empty `out`. */
export async function putMany(folder: Folder): Promise<void> {
  const file = await encode(grainy(600, 400), { format: 'png' });
  folder.put(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`in/${at}.png`, file])));
  mkdirSync(join(folder.path, 'out'));
}
