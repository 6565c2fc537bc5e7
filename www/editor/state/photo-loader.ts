import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import type { Photo } from '../../engine/photo.ts';
import type { Album } from '../document/album.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import type { Stamp } from '../document/stamp.ts';
import { isCancelled, isFaultOfFile, naming } from '../failure.ts';
import { SharedPhoto } from './shared-photo.ts';

export interface LoaderOwner {
  load(entry: PhotoEntry, signal?: AbortSignal): Promise<Photo>;
  changed(): void;
  failed(error: unknown): void;
  noticed(text: string): void;
}

/** Decodes the album's photos. Only the open one stays decoded, until another has opened. */
export class PhotoLoader {
  current: PhotoEntry | undefined;
  /** The photo that is on its way to becoming the current one. */
  opening: PhotoEntry | undefined;
  /** Without a filmstrip there is no way back to other photos, so none are kept. */
  holdsOne = false;
  /** The photo that was open last. It or its neighbour opens when none is open. */
  bookmark: Stamp | undefined;

  readonly #album: Album;
  readonly #owner: LoaderOwner;
  readonly #newFiles = new WeakSet<PhotoEntry>();
  readonly #retried = new WeakSet<PhotoEntry>();
  #decoded: SharedPhoto | undefined;
  /** Whether the photo that is opening was in the album when it was asked for. */
  #isReturning = false;
  #attempt: AbortController | undefined;
  #settled: Promise<unknown> = Promise.resolve();
  #suspended: { wanted: PhotoEntry | undefined } | undefined;

  constructor(album: Album, owner: LoaderOwner) {
    this.#album = album;
    this.#owner = owner;
    album.subscribe(() => this.#follow());
  }

  /** The pixels of the current photo. */
  get photo(): Photo | undefined {
    return this.#decoded?.photo;
  }

  /** The photo that was last asked for, whether or not it shows yet. */
  get wanted(): PhotoEntry | undefined {
    return this.#suspended?.wanted ?? this.opening ?? this.current;
  }

  get isSuspended(): boolean {
    return this.#suspended !== undefined;
  }

  /** Whether it is a file that this editor has just been given, and that has never opened. */
  isNew(entry: PhotoEntry): boolean {
    return this.#newFiles.has(entry);
  }

  /** Opens a photo, and adds it to the album if it is not there. The newest call wins. */
  open(entry: PhotoEntry): Promise<void> {
    this.cancel();
    this.#suspended = undefined;
    if (entry === this.current && this.photo) return Promise.resolve();
    const opened = this.#open(entry);
    this.#settled = opened.catch(() => {});
    return opened;
  }

  /** Like `open`, for when nobody waits for the outcome. */
  select(entry: PhotoEntry): void {
    this.open(entry).catch((error) => this.reject(entry, error));
  }

  /** Opens the first photo that can be read, and adds the others to the album. */
  async add(entries: readonly PhotoEntry[]): Promise<void> {
    for (const entry of entries) this.#newFiles.add(entry);
    const joining = new Set(entries);
    for (const entry of entries) {
      try {
        await this.open(entry);
        break;
      } catch (error) {
        if (isCancelled(error)) break;
        this.#owner.failed(error);
        if (isFaultOfFile(error)) joining.delete(entry);
      }
    }
    if (!this.holdsOne) this.#album.add([...joining]);
  }

  /** Tells of a photo that did not open. Only a new file that is no picture leaves the album. */
  reject(entry: PhotoEntry, error: unknown): void {
    this.#owner.failed(error);
    if (this.isNew(entry) && isFaultOfFile(error)) this.#album.discard([entry.id]);
  }

  /** Calls off the opening of a photo. */
  cancel(): void {
    if (!this.opening) return;
    this.#attempt?.abort();
    this.#attempt = undefined;
    this.opening = undefined;
    this.#owner.changed();
  }

  /** Resolves once no photo is opening. */
  async settle(): Promise<void> {
    while (this.opening) await this.#settled;
  }

  /**
   * Lends a photo's pixels, which are decoded for the occasion unless it is open. They last until
   * `use` is done, even if the photo is closed before that.
   */
  async borrow<Result>(
    entry: PhotoEntry,
    signal: AbortSignal | undefined,
    use: (photo: Photo) => Promise<Result>,
  ): Promise<Result> {
    while (entry === this.opening) await unlessAborted(this.#settled, signal);
    const isFirstLook = !entry.isChecked;
    const shared =
      (entry === this.current && this.#decoded?.retain()) || (await this.#load(entry, signal));
    if (isFirstLook) this.#passOnNotices(entry, shared.photo);
    try {
      return await use(shared.photo);
    } finally {
      shared.release();
    }
  }

  /** Stops all work and frees all pixels, but keeps the files and their edits for `resume`. */
  suspend(): void {
    this.#suspended ??= { wanted: this.opening ?? this.current };
    this.cancel();
    this.#show(this.current, undefined);
  }

  resume(): void {
    const wanted = this.#suspended?.wanted;
    this.#suspended = undefined;
    if (wanted) this.select(wanted);
  }

  /** Follows a change of the album. If the open photo has left it, its neighbour opens. */
  #follow(): void {
    const { entries } = this.#album;
    const hasLeft = (entry?: PhotoEntry): boolean => Boolean(entry && !entries.includes(entry));
    if (this.#isReturning && hasLeft(this.opening)) this.cancel();
    if (hasLeft(this.current)) {
      if (this.#suspended?.wanted === this.current) this.#suspended = { wanted: undefined };
      this.#show(undefined, undefined);
    }
    if (!this.current && !this.opening && !this.#suspended) {
      const sound = this.#album.entries.filter(({ problem }) => !problem);
      const next = sound.find(({ id }) => id >= (this.bookmark ?? '')) ?? sound.at(-1);
      if (next) this.select(next);
    }
    this.#owner.changed();
  }

  async #open(entry: PhotoEntry): Promise<void> {
    const attempt = new AbortController();
    this.#attempt = attempt;
    this.#isReturning = this.#album.entries.includes(entry);
    this.opening = entry;
    this.#owner.changed();
    try {
      const decoded = await this.#load(entry, attempt.signal);
      if (attempt.signal.aborted) decoded.release();
      throwIfAborted(attempt.signal);
      const givesWay = (other: PhotoEntry): boolean =>
        other !== entry && (this.holdsOne || (entry.isFromHost && other.isFromHost));
      const leaving = [...this.#album.known.values()].filter(givesWay).map(({ id }) => id);
      if (!this.#isReturning) this.#album.add([entry]);
      this.#show(entry, decoded);
      this.#retryOthers();
      this.#album.discard(leaving);
      this.#passOnNotices(entry, decoded.photo);
    } finally {
      if (this.#attempt === attempt) this.cancel();
    }
  }

  async #load(entry: PhotoEntry, signal?: AbortSignal): Promise<SharedPhoto> {
    try {
      const photo = await this.#owner.load(entry, signal);
      entry.problem = undefined;
      this.#newFiles.delete(entry);
      return new SharedPhoto(photo);
    } catch (error) {
      throwIfAborted(signal);
      const failure = naming(entry.name, error);
      entry.problem = failure.message;
      throw failure;
    }
  }

  /** A photo has opened, so what stopped others may have passed. Each gets one more try unasked. */
  #retryOthers(): void {
    for (const entry of this.#album.entries) {
      if (!entry.problem || this.#retried.has(entry)) continue;
      this.#retried.add(entry);
      entry.problem = undefined;
    }
  }

  #passOnNotices({ name }: PhotoEntry, { picture }: Photo): void {
    for (const text of picture.notices ?? []) this.#owner.noticed(`${name}: ${text}`);
  }

  #show(entry: PhotoEntry | undefined, decoded: SharedPhoto | undefined): void {
    const last = this.#decoded;
    this.current = entry;
    this.bookmark = entry?.id ?? this.bookmark;
    this.#decoded = decoded;
    last?.release();
    this.#owner.changed();
  }
}
