import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import type { Photo } from '../../engine/photo.ts';
import type { Album } from '../document/album.ts';
import type { Shot } from '../document/shot.ts';
import type { Stamp } from '../document/stamp.ts';
import { asFailure, isCalledOff, isFaultOfFile, naming } from '../failure.ts';
import { FILMSTRIP_TILE, sizeToCover } from '../thumbnail-size.ts';

export interface RollOwner {
  load(shot: Shot, signal?: AbortSignal): Promise<Photo>;
  changed(): void;
  failed(error: unknown): void;
  noticed(text: string): void;
}

/** Decodes the album's photos. Only the open one stays decoded, until another has opened. */
export class Roll {
  current: Shot | undefined;
  photo: Photo | undefined;
  /** The shot that is on its way to becoming the current one. */
  opening: Shot | undefined;
  /** Without a filmstrip there is no way back to other photos, so none are kept. */
  holdsOne = false;
  /** The photo that was open last. It or its neighbour opens when none is open. */
  bookmark: Stamp | undefined;

  readonly #album: Album;
  readonly #owner: RollOwner;
  /** A photo is here once for each borrower that it has. */
  readonly #loans: Photo[] = [];
  /** Files just given to this editor. Only these are turned away if they prove to be no pictures. */
  readonly #newcomers = new WeakSet<Shot>();
  readonly #forgiven = new WeakSet<Shot>();
  /** Whether the shot that is opening was on the roll when it was asked for. */
  #isReturning = false;
  #attempt: AbortController | undefined;
  #survey: AbortController | undefined;
  #settled: Promise<unknown> = Promise.resolve();
  #asleep: { wanted: Shot | undefined } | undefined;

  constructor(album: Album, owner: RollOwner) {
    this.#album = album;
    this.#owner = owner;
    album.subscribe(() => this.#follow());
  }

  get shots(): readonly Shot[] {
    return this.#album.shots;
  }

  /** The shot that was last asked for, whether or not it shows yet. */
  get wanted(): Shot | undefined {
    return this.#asleep?.wanted ?? this.opening ?? this.current;
  }

  /** Opens a shot, and puts it on the roll if it is new. The newest call wins. */
  open(shot: Shot): Promise<void> {
    this.cancel();
    this.#asleep = undefined;
    if (shot === this.current && this.photo) return Promise.resolve();
    const opened = this.#open(shot);
    this.#settled = opened.catch(() => {});
    return opened;
  }

  /** Like `open`, for when nobody waits for the outcome. */
  select(shot: Shot): void {
    this.open(shot).catch((error) => this.#turnAway(shot, error));
  }

  /** Opens the first shot that can be read, and puts the others on the roll. */
  async add(shots: readonly Shot[]): Promise<void> {
    for (const shot of shots) this.#newcomers.add(shot);
    const joining = new Set(shots);
    for (const shot of shots) {
      try {
        await this.open(shot);
        break;
      } catch (error) {
        if (isCalledOff(error)) break;
        this.#owner.failed(error);
        if (isFaultOfFile(error)) joining.delete(shot);
      }
    }
    if (!this.holdsOne) this.#album.add([...joining]);
  }

  /** Calls off the opening of a shot. */
  cancel(): void {
    if (!this.opening) return;
    this.#attempt?.abort();
    this.#attempt = undefined;
    this.opening = undefined;
    this.#owner.changed();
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

  /** Stops all work and frees all pixels, but keeps the files and their edits for `wake`. */
  sleep(): void {
    this.#asleep ??= { wanted: this.opening ?? this.current };
    this.cancel();
    this.#survey?.abort();
    this.#survey = undefined;
    this.#show(this.current, undefined);
  }

  wake(): void {
    const wanted = this.#asleep?.wanted;
    this.#asleep = undefined;
    if (wanted) this.select(wanted);
  }

  /** Follows a change of the album. If the open photo has left the roll, its neighbour opens. */
  #follow(): void {
    const { current, opening, shots } = this;
    const hasLeft = (shot: Shot | undefined): boolean => Boolean(shot && !shots.includes(shot));
    if (this.#isReturning && hasLeft(opening)) this.cancel();
    if (this.#asleep?.wanted === current && hasLeft(current))
      this.#asleep &&= { wanted: undefined };
    if (hasLeft(current)) this.#show(undefined, undefined);
    if (!this.current && !this.opening && !this.#asleep) {
      const sound = this.shots.filter(({ problem }) => !problem);
      const next = sound.find(({ id }) => id >= (this.bookmark ?? '')) ?? sound.at(-1);
      if (next) this.select(next);
    }
    this.#owner.changed();
    void this.#makeThumbnails();
  }

  async #open(shot: Shot): Promise<void> {
    const attempt = new AbortController();
    this.#attempt = attempt;
    this.#isReturning = this.shots.includes(shot);
    this.opening = shot;
    this.#owner.changed();
    try {
      const photo = await this.#load(shot, attempt.signal);
      if (attempt.signal.aborted) photo.close();
      throwIfAborted(attempt.signal);
      const givesWay = (other: Shot): boolean =>
        other !== shot && (this.holdsOne || (shot.isFromHost && other.isFromHost));
      const leaving = [...this.#album.known.values()].filter(givesWay).map(({ id }) => id);
      if (!this.#isReturning) this.#album.add([shot]);
      this.#show(shot, photo);
      this.#forgive();
      this.#album.discard(leaving);
      this.#passOnNotices(shot, photo);
    } finally {
      if (this.#attempt === attempt) this.cancel();
    }
  }

  async #load(shot: Shot, signal?: AbortSignal): Promise<Photo> {
    try {
      const photo = await this.#owner.load(shot, signal);
      shot.problem = undefined;
      this.#newcomers.delete(shot);
      return photo;
    } catch (error) {
      throwIfAborted(signal);
      const failure = naming(shot.name, error);
      shot.problem = failure.message;
      throw failure;
    }
  }

  /** Tells of a shot that did not open. Any but a new file that is no picture stays on the roll. */
  #turnAway(shot: Shot, error: unknown): void {
    this.#owner.failed(error);
    if (this.#newcomers.has(shot) && isFaultOfFile(error)) this.#album.discard([shot.id]);
  }

  /** A photo has opened, so what stopped others may have passed. Each gets one more try unasked. */
  #forgive(): void {
    for (const shot of this.shots) {
      if (!shot.problem || this.#forgiven.has(shot)) continue;
      this.#forgiven.add(shot);
      shot.problem = undefined;
    }
  }

  #passOnNotices({ name }: Shot, { picture }: Photo): void {
    for (const text of picture.notices ?? []) this.#owner.noticed(`${name}: ${text}`);
  }

  #show(shot: Shot | undefined, photo: Photo | undefined): void {
    const last = this.photo;
    this.current = shot;
    this.bookmark = shot?.id ?? this.bookmark;
    this.photo = photo;
    if (last) this.#closeIfUnused(last);
    this.#owner.changed();
  }

  #closeIfUnused(photo: Photo): void {
    if (photo !== this.photo && !this.#loans.includes(photo)) photo.close();
  }

  /** One shot at a time, which is also how the bad files of a large drop are found. */
  async #makeThumbnails(): Promise<void> {
    if (this.#survey || this.#asleep || this.holdsOne) return;
    this.#survey = new AbortController();
    const { signal } = this.#survey;
    while (!signal.aborted) {
      const shot = this.shots.find(({ thumbnail, problem }) => !thumbnail && !problem);
      if (!shot) {
        this.#survey = undefined;
        return;
      }
      try {
        shot.thumbnail = await this.borrow(shot, signal, (photo) =>
          photo.thumbnail([], sizeToCover(photo.picture, FILMSTRIP_TILE), signal),
        );
      } catch (error) {
        if (signal.aborted) return;
        shot.problem ??= asFailure(error).message;
        if (this.#newcomers.has(shot)) this.#turnAway(shot, error);
      }
      this.#album.touch();
    }
  }
}
