// Writes the results, each whole or not at all.
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Options } from './options.ts';
import { identitiesOf, isFolder } from './paths.ts';
import { reasonOf } from './reason.ts';
import type { Source } from './sources.ts';

/** A file has such a name until it is whole. */
const DRAFT = /^\.semisparse-[\da-f-]{36}$/;

export class OutputFolder {
  readonly #path: string;
  /** Those that results go to. */
  readonly #folders: string[];
  readonly #force: boolean;
  readonly #inputs: Set<string>;

  constructor({ out, force }: Options, sources: readonly Source[]) {
    this.#path = out;
    this.#folders = [...new Set(['', ...sources.map(({ subfolder }) => subfolder)])].map(
      (subfolder) => join(out, subfolder),
    );
    this.#force = force;
    this.#inputs = new Set(sources.flatMap(({ identities }) => identities));
  }

  /** The paths of all that lies where results go. A drop folder takes files, and lists none. */
  list(): string[] {
    return this.#folders.flatMap((folder) => {
      try {
        return readdirSync(folder).map((name) => join(folder, name));
      } catch {
        return [];
      }
    });
  }

  /** Makes the folder, and tries it: on a network drive, permissions do not tell. */
  prepare(): void {
    try {
      withDraft(this.#path, new Uint8Array(1), () => {});
    } catch (cause) {
      throw new Error(`Nothing can be saved in ${this.#path}. ${reasonOf(cause)}`, { cause });
    }
  }

  /** Removes the partial files of a run that was killed. */
  removeDrafts(): void {
    for (const path of this.list().filter((path) => DRAFT.test(basename(path)))) {
      try {
        rmSync(path);
      } catch {
        // It is another user's, and does no harm.
      }
    }
  }

  protectInput(path: string): void {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats && identitiesOf(path, stats).some((identity) => this.#inputs.has(identity))) {
      throw new Error(`${path} is an input, and is never overwritten. Choose another --out.`);
    }
  }

  /** Throws unless a result may go there. */
  check(path: string): void {
    if (!lstatSync(path, { throwIfNoEntry: false })) return;
    this.protectInput(path);
    if (!this.#force) throw new Error(`${path} exists. Add --force to overwrite it.`);
  }

  /** It is synchronous, so that no signal's handler can run while a part of a file lies about. */
  write(path: string, bytes: Uint8Array, modified: Date | undefined): void {
    const save = (): void =>
      withDraft(dirname(path), bytes, (draft) => {
        if (modified) utimesSync(draft, new Date(), modified);
        if (!this.#force && tryToLink(draft, path)) return;
        this.check(path);
        renameSync(draft, path);
      });
    try {
      try {
        save();
      } catch (error) {
        if (Object(error).code !== 'ENOENT') throw error;
        // Another run has started meanwhile, and taken the draft for a killed run's.
        save();
      }
    } catch (cause) {
      throw new Error(`${path} was not saved. ${reasonOf(cause)}`, { cause });
    }
  }
}

function withDraft(folder: string, bytes: Uint8Array, use: (draft: string) => void): void {
  // Windows refuses to make the root of a drive, even where a folder that exists is no error.
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  if (!isFolder(folder)) throw new Error(`${folder} is not a folder.`);
  const draft = join(folder, `.semisparse-${randomUUID()}`);
  try {
    writeFileSync(draft, bytes, { flag: 'wx' });
    use(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Unlike renaming, it cannot replace a file that has just appeared. Memory cards have no links. */
function tryToLink(existing: string, path: string): boolean {
  try {
    linkSync(existing, path);
    return true;
  } catch {
    return false;
  }
}
