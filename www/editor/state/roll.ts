import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import type { Photo } from '../../engine/photo.ts';
import type { Shot } from '../document/shot.ts';
import { isCalledOff, naming } from '../failure.ts';
import { FILMSTRIP_TILE, sizeToCover } from '../thumbnail-size.ts';

export interface RollListener {
  load(shot: Shot, signal?: AbortSignal): Promise<Photo>;
  changed(): void;
  failed(error: unknown): void;
  noticed(text: string): void;
}

/** The editor's photos. Only the open one stays decoded, and it stays until another has opened. */
export class Roll {
  shots: readonly Shot[] = [];
  current: Shot | undefined;
  photo: Photo | undefined;
  /** The shot that is on its way to becoming the current one. */
  opening: Shot | undefined;
  /** Without a filmstrip there is no way back to other photos, so none are kept. */
  holdsOne = false;

  readonly #listener: RollListener;
  /** A photo is here once for each borrower that it has. */
  readonly #loans: Photo[] = [];
  #attempt: AbortController | undefined;
  #survey: AbortController | undefined;
  #settled: Promise<unknown> = Promise.resolve();
  #asleep: { wanted: Shot | undefined } | undefined;

  constructor(listener: RollListener) {
    this.#listener = listener;
  }

  /** The shot that was last asked for, whether or not it shows yet. */
  get wanted(): Shot | undefined {
    return this.#asleep?.wanted ?? this.opening ?? this.current;
  }

  /** Opens a shot, and puts it on the roll if it is new. The newest call wins. */
  open(shot: Shot): Promise<void> {
    this.#cancel();
    this.#asleep = undefined;
    if (shot === this.current && this.photo) return Promise.resolve();
    const opened = this.#open(shot);
    this.#settled = opened.catch(() => {});
    return opened;
  }

  /** Like `open`, for when nobody waits for the outcome. */
  select(shot: Shot): void {
    this.open(shot).catch(this.#listener.failed);
  }

  /** Opens the first shot that can be read, and puts the others on the roll. */
  async add(shots: Shot[]): Promise<void> {
    const waiting = [...shots];
    while (waiting.length > 0) {
      try {
        await this.open(waiting[0]);
        waiting.shift();
        break;
      } catch (error) {
        if (isCalledOff(error)) break;
        this.#listener.failed(error);
        waiting.shift();
      }
    }
    if (!this.holdsOne) this.insert(waiting, this.shots.length);
  }

  insert(shots: readonly Shot[], index: number): void {
    const fresh = shots.filter((shot) => !this.shots.includes(shot));
    this.shots = this.shots.toSpliced(index, 0, ...fresh);
    this.#listener.changed();
    void this.#makeThumbnails();
  }

  /** Takes shots off the roll. If the open one is among them, its neighbour opens. */
  remove(shots: readonly Shot[]): void {
    const { current, opening } = this;
    const index = current ? this.shots.indexOf(current) : 0;
    this.shots = this.shots.filter((shot) => !shots.includes(shot));
    if (opening && shots.includes(opening)) this.#cancel();
    if (shots.some((shot) => shot === this.#asleep?.wanted)) this.#asleep = { wanted: undefined };
    if (current && shots.includes(current)) this.#show(undefined, undefined);
    const next = this.shots[index] ?? this.shots.at(-1);
    const wasWanted = shots.some((shot) => shot === current || shot === opening);
    if (wasWanted && next && !this.current && !this.opening && !this.#asleep) this.select(next);
    this.#listener.changed();
  }

  /** Resolves once no shot is opening. */
  async settle(): Promise<void> {
    while (this.opening) await this.#settled;
  }

  /**
   * Lends a shot's pixels, which are decoded for the occasion unless the shot is open. They last
   * until `use` is done, even if the shot is closed before that.
   */
  async borrow<Result>(
    shot: Shot,
    signal: AbortSignal | undefined,
    use: (photo: Photo) => Promise<Result>,
  ): Promise<Result> {
    while (shot === this.opening) await unlessAborted(this.#settled, signal);
    const isNew = !shot.isChecked;
    const photo = (shot === this.current && this.photo) || (await this.#load(shot, signal));
    if (isNew) this.#passOnNotices(shot, photo);
    this.#loans.push(photo);
    try {
      return await use(photo);
    } finally {
      this.#loans.splice(this.#loans.indexOf(photo), 1);
      this.#closeIfUnused(photo);
    }
  }

  /** Stops all work and frees all pixels, but keeps the files and their settings for `wake`. */
  sleep(): void {
    this.#asleep ??= { wanted: this.opening ?? this.current };
    this.#cancel();
    this.#survey?.abort();
    this.#survey = undefined;
    this.#show(this.current, undefined);
  }

  wake(): void {
    const wanted = this.#asleep?.wanted;
    this.#asleep = undefined;
    if (wanted) this.select(wanted);
  }

  async #open(shot: Shot): Promise<void> {
    const attempt = new AbortController();
    this.#attempt = attempt;
    this.opening = shot;
    this.#listener.changed();
    try {
      const photo = await this.#load(shot, attempt.signal);
      if (attempt.signal.aborted) photo.close();
      throwIfAborted(attempt.signal);
      const givesWay = (other: Shot): boolean =>
        other !== shot && (this.holdsOne || (shot.isFromHost && other.isFromHost));
      this.shots = this.shots.filter((other) => !givesWay(other));
      this.#show(shot, photo);
      this.insert([shot], this.shots.length);
      this.#passOnNotices(shot, photo);
    } finally {
      if (this.#attempt === attempt) this.#cancel();
    }
  }

  #passOnNotices({ name }: Shot, { picture }: Photo): void {
    for (const text of picture.notices ?? []) this.#listener.noticed(`${name}: ${text}`);
  }

  #cancel(): void {
    if (!this.opening) return;
    this.#attempt?.abort();
    this.#attempt = undefined;
    this.opening = undefined;
    this.#listener.changed();
  }

  #show(shot: Shot | undefined, photo: Photo | undefined): void {
    const last = this.photo;
    this.current = shot;
    this.photo = photo;
    if (last) this.#closeIfUnused(last);
    this.#listener.changed();
  }

  #closeIfUnused(photo: Photo): void {
    if (photo !== this.photo && !this.#loans.includes(photo)) photo.close();
  }

  /** One shot at a time, which is also how the bad files of a large drop are found. */
  async #makeThumbnails(): Promise<void> {
    if (this.#survey || this.#asleep || this.holdsOne) return;
    this.#survey = new AbortController();
    const { signal } = this.#survey;
    const failed = new Set<Shot>();
    while (!signal.aborted) {
      const shot = this.shots.find((other) => !other.thumbnail && !failed.has(other));
      if (!shot) {
        this.#survey = undefined;
        return;
      }
      try {
        shot.thumbnail = await this.borrow(shot, signal, (photo) =>
          photo.thumbnail(undefined, sizeToCover(photo.picture, FILMSTRIP_TILE), signal),
        );
        this.#listener.changed();
      } catch (error) {
        if (isCalledOff(error)) continue;
        failed.add(shot);
        if (shot.isChecked) continue;
        this.#listener.failed(error);
        this.remove([shot]);
      }
    }
  }

  async #load(shot: Shot, signal?: AbortSignal): Promise<Photo> {
    try {
      return await this.#listener.load(shot, signal);
    } catch (error) {
      throwIfAborted(signal);
      throw naming(shot.name, error);
    }
  }
}
