/**
 * A short name for some text or numbers. Two 32-bit hashes make a clash too unlikely to matter.
 * Storage holds such names, so the result must stay as it is.
 */
export function fingerprint(...parts: (string | Uint32Array)[]): string {
  let low = 0x811c9dc5 | 0;
  let high = 0x9e3779b9 | 0;
  for (const part of parts) {
    // The length comes first.
    for (let index = -1; index < part.length; index++) {
      const word =
        index < 0 ? part.length : typeof part === 'string' ? part.charCodeAt(index) : part[index];
      low = Math.imul(low ^ word, 0x85ebca6b);
      low ^= low >>> 13;
      high = (Math.imul(high ^ word, 0xc2b2ae35) + low) | 0;
      high ^= high >>> 16;
    }
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}
