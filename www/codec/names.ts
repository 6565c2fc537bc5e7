/** File systems take 255 bytes, and the view, a number and the extension are still to be added. */
const MAX_NAME_BYTES = 200;

/** Replaces what Windows forbids and what would make a path in an archive, and cuts a long name. */
export function safeName(name: string): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(MAX_NAME_BYTES));
  return name.slice(0, read).replace(/[<>:"/\\|?*\p{Cc}]/gu, '_');
}

/** Hands out each name once: a second "a.png" becomes "a (2).png". */
export class UniqueNames {
  readonly #taken = new Set<string>();

  claim(name: string): string {
    for (let count = 1; ; count++) {
      const candidate = count === 1 ? name : name.replace(/(\.[^.]*)?$/, ` (${count})$1`);
      // Windows and macOS ignore case, and macOS also how an accent is spelt.
      const key = candidate.normalize().toLowerCase();
      if (this.#taken.has(key)) continue;
      this.#taken.add(key);
      return candidate;
    }
  }
}
