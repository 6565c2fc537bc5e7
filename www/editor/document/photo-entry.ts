import type { ResolvedEdit } from '../../edit/index.ts';
import type { EditState } from './edit-state.ts';
import { type Resolved, resolveState } from './resolved.ts';
import { newStamp, type Stamp } from './stamp.ts';

/**
 * A photo that is not in the album waits for an undo: a closed one on the device, and an erased one
 * only in memory.
 */
export type Status = 'listed' | 'closed' | 'erased';

/** A photo with the edit that it had at one moment, which later changes leave alone. */
export interface PinnedEntry {
  entry: PhotoEntry;
  selected: number;
  /** To be asked for once the photo has been decoded. */
  edit(): ResolvedEdit;
}

/** A photo's file and what has been done to it, but no decoded pixels. */
export class PhotoEntry {
  /** When it was added, which orders the album. */
  readonly id: Stamp;
  readonly name: string;
  /** An address gives way to its file once that is fetched, and a user's file to a copy. */
  file: Blob | URL;
  /** Pending while `file` is being copied. */
  copying: Promise<void> | undefined;

  /** These four pass between tabs, and the later `changed` wins. */
  state: EditState;
  status: Status = 'listed';
  changed: Stamp;
  /** What `changed` was when an older version's state was taken. Equal, nothing was done since. */
  imported: Stamp | undefined;

  /** Whether it has a high dynamic range, once it has been decoded. */
  hdr: boolean | undefined;
  /** Of the unedited picture. */
  thumbnail: ImageData | undefined;
  /** Why it did not open when it was last tried. */
  problem: string | undefined;
  /** Whether the device has it, and no later write has failed. Missing where nothing is kept. */
  saveStatus: 'saved' | 'saving' | 'unsaved' | undefined;
  /** It came through `src` or `open()`, and gives way to the next photo that does. */
  isFromHost = false;

  #resolved: { of: EditState; hdr: boolean; resolved: Resolved } | undefined;

  constructor(file: Blob | URL, state: EditState, name = nameOf(file), id = newStamp()) {
    this.id = id;
    this.name = name;
    this.file = file;
    this.state = state;
    this.changed = id;
  }

  /** Whether the file has ever been decoded. */
  get isChecked(): boolean {
    return this.hdr !== undefined;
  }

  get resolved(): Resolved {
    const [last, of, hdr] = [this.#resolved, this.state, Boolean(this.hdr)];
    if (last?.of === of && last.hdr === hdr) return last.resolved;
    this.#resolved = { of, hdr, resolved: resolveState(of, hdr, last?.resolved) };
    return this.#resolved.resolved;
  }

  pin(): PinnedEntry {
    const { state } = this;
    const edit = (): ResolvedEdit => resolveState(state, Boolean(this.hdr), this.resolved).edit;
    return { entry: this, selected: state.selected, edit };
  }
}

function nameOf(file: Blob | URL): string {
  if (file instanceof File && file.name) return file.name;
  const hasPath = file instanceof URL && !/^(blob|data):$/.test(file.protocol);
  const name = (hasPath && file.pathname.split('/').at(-1)) || 'picture';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
