const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a number as people type it: `0.02`, `0,02`, `2e-2` or `−1`. */
export function parseNumber(text: string): number | undefined {
  // NFKC turns the full-width digits of East Asian keyboards into plain ones.
  const plain = text.normalize('NFKC').trim().replace(',', '.').replaceAll('−', '-');
  return DECIMAL.test(plain) ? Number(plain) : undefined;
}

export function roundToDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** Never gives −0, which a slider or a file would show with its sign. */
export function roundToDecimals(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Of a picture's side: finer than a pixel of any photo, and short in a file or a link. */
export const FRACTION_DECIMALS = 5;

export function roundFraction(fraction: number): number {
  return roundToDecimals(fraction, FRACTION_DECIMALS);
}
