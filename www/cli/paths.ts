// What a path stands for on disk.
import { type BigIntStats, realpathSync, type Stats, statSync } from 'node:fs';
import { extname, join, resolve, sep } from 'node:path';
import { ACCEPT } from '../codec/formats.ts';

const EXTENSIONS = new Set(ACCEPT.split(',').filter((type) => type.startsWith('.')));

export function hasPictureExtension(path: string): boolean {
  return EXTENSIONS.has(extname(path).toLowerCase());
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

/** Follows links. Nothing for what cannot be reached. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Without links, unless the path does not exist or its drive cannot say. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Whether `path` is `folder` or lies in it. Both are real paths. */
export function isWithin(path: string, folder: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

/** The same for names that Windows or macOS take for one. */
export function foldCase(name: string): string {
  return name.normalize().toLowerCase();
}

/**
 * Two paths that share any of these lead to one file. None is enough alone: memory cards and network
 * drives renumber their files or number none, and on a card Linux's real path is in the case asked for.
 */
export function identitiesOf(path: string, { dev, ino, size }: BigIntStats): string[] {
  const real = realPath(path);
  return [real, `${size} bytes at ${foldCase(real)}`, ...(ino === 0n ? [] : [`${dev}:${ino}`])];
}
