import { getSystemErrorMap } from 'node:util';

/** Why something failed, without the call and the path that Node adds to the system's words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const words = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return words ? `${words[0].toUpperCase()}${words.slice(1)}.` : error.message;
}
