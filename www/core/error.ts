/** Why a call failed. Codes are stable; messages are for people and may change. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-settings'
  | 'not-initialized'
  | 'unsupported-browser'
  | 'load-failed'
  | 'fetch-failed'
  | 'unsupported-format'
  | 'corrupt-file'
  | 'too-large'
  | 'no-picture'
  | 'worker-failed'
  | 'aborted';

/** Every failure of the package: a stable `code`, and a message that names the cause. */
export class SemisparseError extends Error {
  override readonly name = 'SemisparseError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** @internal What anything that was thrown says. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
