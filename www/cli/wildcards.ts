// Windows' shells leave `*.jpg` for the program to expand.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isFolder } from './paths.ts';

/**
 * The paths that match `*` and `?`, in any case, as on Windows. Hidden names must be asked for with
 * their dot. A path that exists, or has no wildcard, stands for itself.
 */
export function expandWildcards(pattern: string): string[] {
  const [parent, name] = [dirname(pattern), basename(pattern)];
  if (!/[*?]/.test(pattern) || existsSync(pattern) || parent === pattern) return [pattern];

  const escaped = name.normalize().replace(/[$()+.[\\\]^{|}]/g, '\\$&');
  const wildcards = escaped.replaceAll('?', '.').replace(/\*+/g, '.*');
  const matcher = new RegExp(`^${name.startsWith('.') ? '' : '(?!\\.)'}${wildcards}$`, 'isu');
  return expandWildcards(parent)
    .filter(isFolder)
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((entry) => matcher.test(entry.normalize()))
        .sort()
        .map((entry) => join(folder, entry)),
    );
}
