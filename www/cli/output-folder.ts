// Names the results and writes them, each whole or not at all.
import { randomUUID } from 'node:crypto';
import {
  linkSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, extname, join } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat, exportName } from '../codec/formats.ts';
import { UniqueNames } from '../codec/names.ts';
import { reasonOf } from './reason.ts';
import { identityOf, type Source } from './sources.ts';

/** Extensions that a result keeps, though they are not its format's usual one. */
const OTHER_EXTENSIONS: Partial<Record<ExportFormat, string[]>> = {
  jpeg: ['jpeg', 'jfif'],
  tiff: ['tiff'],
};

export class OutputFolder {
  readonly #path: string;
  readonly #force: boolean;
  readonly #inputs: Set<string>;
  readonly #names = new UniqueNames();

  constructor(path: string, sources: readonly Source[], force: boolean) {
    this.#path = path;
    this.#force = force;
    this.#inputs = new Set(sources.map(({ identity }) => identity));
    try {
      mkdirSync(path, { recursive: true });
    } catch (cause) {
      throw new Error(`The folder ${path} cannot be made. ${reasonOf(cause)}`, { cause });
    }
  }

  /** A path that no other result has, with the name of `source`. */
  claim(source: string, format: ExportFormat): string {
    const extensions = [EXPORT_FORMATS[format].extension, ...(OTHER_EXTENSIONS[format] ?? [])];
    const fits = extensions.includes(extname(source).slice(1).toLowerCase());
    return join(
      this.#path,
      this.#names.claim(fits ? basename(source) : exportName(source, format)),
    );
  }

  /** Throws unless a result may go there. */
  check(path: string): void {
    if (!lstatSync(path, { throwIfNoEntry: false })) return;
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats && this.#inputs.has(identityOf(path, stats))) {
      throw new Error(`${path} is an input, and is never overwritten. Choose another --out.`);
    }
    if (!this.#force) throw new Error(`${path} exists. Add --force to overwrite it.`);
  }

  /** It is synchronous, so that no signal's handler can run while a part of a file lies about. */
  write(path: string, bytes: Uint8Array): void {
    const draft = join(this.#path, `.semisparse-${randomUUID()}`);
    try {
      writeFileSync(draft, bytes, { flag: 'wx' });
      if (!this.#force && tryToLink(draft, path)) return;
      this.check(path);
      renameSync(draft, path);
    } catch (cause) {
      throw new Error(`${path} was not saved. ${reasonOf(cause)}`, { cause });
    } finally {
      rmSync(draft, { force: true });
    }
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
