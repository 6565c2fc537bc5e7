/** For so many milliseconds after a pen was near, a touch is the hand that holds it. */
const RESTING = 700;
/** For so many, it may still be. It then takes two fingers to do anything. */
const WARY = 60_000;

/** Tells the hand that holds a pen from a finger. */
export class PalmGuard {
  #lastPen = Number.NEGATIVE_INFINITY;

  note({ pointerType, timeStamp }: PointerEvent): void {
    if (pointerType === 'pen') this.#lastPen = timeStamp;
  }

  isPalm(event: PointerEvent): boolean {
    return this.#isWithin(event, RESTING);
  }

  mayBePalm(event: PointerEvent): boolean {
    return this.#isWithin(event, WARY);
  }

  #isWithin({ pointerType, timeStamp }: PointerEvent, time: number): boolean {
    return pointerType === 'touch' && timeStamp - this.#lastPen < time;
  }
}
