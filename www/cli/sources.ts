// The files that the paths on the command line stand for.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Options } from './options.ts';
import { hasPictureExtension, identitiesOf, isFolder, isWithin, realPath } from './paths.ts';
import { expandWildcards } from './wildcards.ts';

export interface Source {
  path: string;
  /** Where it lies within the folder that was named, and so where its result goes within --out. */
  subfolder: string;
  size: number;
  modified: Date;
  identities: string[];
}

export interface Found {
  sources: Source[];
  /** How many subfolders only --recursive would have entered. */
  passedOver: number;
}

type OnFailure = (path: string, error: unknown) => void;

/** A folder stands for its pictures, but for hidden ones. Each path counts once. */
export function findSources(options: Options, onFailure: OnFailure): Found {
  const search = new Search(options, onFailure);
  for (const pattern of options.paths) search.addMatches(pattern);
  return { sources: [...search.sources.values()], passedOver: search.passedOver };
}

class Search {
  readonly sources = new Map<string, Source>();
  passedOver = 0;
  readonly #out: string;
  readonly #recursive: boolean;
  readonly #onFailure: OnFailure;

  constructor({ out, recursive }: Options, onFailure: OnFailure) {
    this.#out = realPath(out);
    this.#recursive = recursive;
    this.#onFailure = onFailure;
  }

  addMatches(pattern: string): void {
    this.#attempt(pattern, () => {
      const paths = expandWildcards(pattern);
      if (paths.length === 0) throw new Error('No file matches it.');
      for (const path of paths) {
        this.#attempt(path, () => (isFolder(path) ? this.#addTree(path) : this.#addFile(path, '')));
      }
    });
  }

  #addFile(path: string, subfolder: string): void {
    if (this.sources.has(resolve(path))) return;
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) throw new Error('It is neither a file nor a folder.');
    const [size, identities] = [Number(stats.size), identitiesOf(path, stats)];
    this.sources.set(resolve(path), { path, subfolder, size, modified: stats.mtime, identities });
  }

  #addTree(root: string): void {
    const top = realPath(root);
    const seen = new Set([top]);
    // These come last, so that a folder with a name of its own in the tree keeps that name.
    const links: string[] = [];
    let pictures = 0;

    const enter = (folder: string): void => {
      const entries = readdirSync(folder, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        if (entry.name.startsWith('.')) continue;
        const path = join(folder, entry.name);
        if (entry.isDirectory()) {
          descend(path);
        } else if (entry.isSymbolicLink() && isFolder(path)) {
          links.push(path);
        } else if (hasPictureExtension(path)) {
          pictures++;
          this.#attempt(path, () => this.#addFile(path, relative(root, folder)));
        }
      }
    };
    const descend = (folder: string): void => {
      const real = realPath(folder);
      const leadsUp = isWithin(top, real) || isWithin(realPath(dirname(folder)), real);
      // A tree that was named is taken, even if it lies in --out.
      const isNamed = isWithin(top, this.#out) && isWithin(real, top);
      if (seen.has(real) || leadsUp || (isWithin(real, this.#out) && !isNamed)) return;
      seen.add(real);
      if (this.#recursive) this.#attempt(folder, () => enter(folder));
      else this.passedOver++;
    };

    enter(root);
    for (const link of links) descend(link);
    if (pictures > 0) return;
    throw new Error(`There are no pictures ${this.#recursive ? '' : 'directly '}in this folder.`);
  }

  #attempt(path: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      // Node has put this character in place of the bytes that it could not read.
      const isGarbled = Object(error).code === 'ENOENT' && path.includes('\ufffd');
      const garbled = 'Its name is not UTF-8, so it cannot be opened. Rename it.';
      this.#onFailure(path, isGarbled ? new Error(garbled) : error);
    }
  }
}
