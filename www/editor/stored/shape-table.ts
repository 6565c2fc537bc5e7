import { fingerprint } from '../../core/fingerprint.ts';
import { resolveEdit, type Shape } from '../../edit/index.ts';

/**
 * Names shapes by their content. A record holds each mask as a line of such keys, so a stroke is
 * stored and sent once, however many actions of the history hold it.
 */
export class ShapeTable {
  readonly #shapes = new Map<string, Shape>();
  readonly #keys = new WeakMap<Shape, string>();
  /** The keys of the shapes that a message to the other tabs has carried. */
  readonly sent = new Set<string>();

  has(key: string): boolean {
    return this.#shapes.has(key);
  }

  /** Lets go of every shape. Writing a mask brings its shapes back. */
  clear(): void {
    this.#shapes.clear();
    this.sent.clear();
  }

  writeMask(mask: readonly Shape[]): string {
    return mask.map((shape) => this.#keyOf(shape)).join(' ');
  }

  /** Throws if one of its shapes is missing. */
  readMask(line: string): Shape[] {
    return splitMask(line).map((key) => {
      const shape = this.#shapes.get(key);
      if (!shape) throw new RangeError('a part of its mask is missing.');
      return shape;
    });
  }

  /** A shape as it is stored and sent. Text is many times as quick to clone as a list of points. */
  textOf(key: string): string {
    return JSON.stringify(this.#shapes.get(key));
  }

  /** Takes shapes from storage or another tab. One that is damaged stays missing. */
  learn(texts: Iterable<readonly [key: string, text: string]>): void {
    for (const [key, text] of texts) {
      if (this.#shapes.has(key)) continue;
      try {
        const [{ mask = [] }] = resolveEdit({ steps: [{ mask: [JSON.parse(text)] }] }).steps;
        this.#shapes.set(key, mask[0]);
        this.#keys.set(mask[0], key);
      } catch {
        // The records that need it say so.
      }
    }
  }

  #keyOf(shape: Shape): string {
    const key = this.#keys.get(shape) ?? fingerprint(JSON.stringify(shape));
    this.#keys.set(shape, key);
    if (!this.#shapes.has(key)) this.#shapes.set(key, shape);
    return key;
  }
}

export function splitMask(line: string): string[] {
  return line === '' ? [] : line.split(' ');
}
