import { SemisparseError } from './error.ts';

/** Waits for a part of the package that is imported on demand. */
export function loaded<Part>(what: string, part: Promise<Part>): Promise<Part> {
  return part.catch((cause: unknown) => {
    throw new SemisparseError('load-failed', `${what} could not be loaded: ${cause}`, { cause });
  });
}
