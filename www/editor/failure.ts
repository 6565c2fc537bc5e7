import { isAbort } from '../core/abort.ts';
import { type ErrorCode, messageOf, SemisparseError } from '../core/error.ts';

/** Whether the package's work or the browser's was cancelled, which is no failure to tell of. */
export function isCancelled(error: unknown): boolean {
  return isAbort(error) || (error instanceof DOMException && error.name === 'AbortError');
}

/** Gives a code to whatever was thrown. What has none is, as a rule, a script that did not load. */
export function asFailure(error: unknown, code: ErrorCode = 'load-failed'): SemisparseError {
  if (error instanceof SemisparseError) return error;
  return new SemisparseError(isCancelled(error) ? 'aborted' : code, messageOf(error), {
    cause: error,
  });
}

/** The failure, with a message that names the file which it concerns. */
export function naming(name: string, error: unknown): SemisparseError {
  const failure = asFailure(error);
  if (failure.message.includes(name)) return failure;
  return new SemisparseError(failure.code, `${name}: ${failure.message}`, { cause: failure });
}

/** Whether another try would fail too, unlike one after a lost connection or a crashed worker. */
export function isFaultOfFile(error: unknown): boolean {
  return ['unsupported-format', 'corrupt-file', 'too-large'].includes(asFailure(error).code);
}

/** What a library or the browser said at the root of a failure, unless the message says it too. */
export function detailsOf({ message, cause }: SemisparseError): string | undefined {
  if (cause instanceof SemisparseError) return detailsOf(cause);
  const words = cause instanceof Error ? cause.message : cause;
  return typeof words === 'string' && !message.includes(words) ? words : undefined;
}
