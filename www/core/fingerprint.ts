/** A short name for some text or numbers. Two 32-bit hashes make a clash too unlikely to matter. */
export function fingerprint(...parts: (string | Uint32Array)[]): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  const take = (word: number): void => {
    low = Math.imul(low ^ word, 0x85ebca6b);
    low ^= low >>> 13;
    high = Math.imul(high ^ word, 0xc2b2ae35) + low;
    high ^= high >>> 16;
  };
  for (const part of parts) {
    take(part.length);
    for (let index = 0; index < part.length; index++) {
      take(typeof part === 'string' ? part.charCodeAt(index) : part[index]);
    }
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}
