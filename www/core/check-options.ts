import { mustBe, object, optional } from './checks.ts';

/** Not by `instanceof`, which fails for a signal from an iframe. */
const signal = /* @__PURE__ */ mustBe(
  'an AbortSignal',
  (value) => typeof (value as AbortSignal | null)?.addEventListener === 'function',
);

/** What the options of every asynchronous call have in common. */
export function checkOptions(options: { signal?: AbortSignal | undefined }): void {
  object(options, 'options');
  optional(signal)(options.signal, 'options.signal');
}
