/** Replaces what Windows forbids in a name, and what would make a path of it in an archive. */
export function safeName(name: string): string {
  return name.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_');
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
