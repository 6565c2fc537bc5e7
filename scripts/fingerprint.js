// Content hashes, which let a build be skipped whatever a checkout did to the files' dates.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** @param {(string | Uint8Array)[]} parts */
export function fingerprint(parts) {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 16);
}

/**
 * Every file under a directory, sorted, as a relative path with forward slashes.
 * @param {string} directory
 */
export function listFiles(directory) {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(directory, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}

/**
 * @param {string} directory
 * @param {(path: string) => boolean} [include]
 */
export function fingerprintFiles(directory, include = () => true) {
  const paths = listFiles(directory).filter(include);
  return fingerprint(paths.flatMap((path) => [path, readFileSync(join(directory, path))]));
}
