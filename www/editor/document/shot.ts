import type { ResolvedSettings, Settings } from '../../settings/index.ts';
import { Edits } from './edits.ts';

/** A shot with the settings that it had at one moment, which later edits leave alone. */
export interface PinnedShot {
  shot: Shot;
  settings(): ResolvedSettings;
}

/** A photo on the roll: its file and settings, but no decoded pixels. */
export class Shot {
  readonly name: string;
  readonly edits: Edits;
  /** An address gives way to its file once that is fetched. */
  source: Blob | URL;
  thumbnail: ImageData | undefined;
  /** It came through `src` or `open()`, and gives way to the next photo that does. */
  isFromHost = false;

  constructor(source: Blob | URL, settings: Settings, name = nameOf(source)) {
    this.source = source;
    this.name = name;
    this.edits = new Edits(settings);
  }

  /** Whether the file has ever been decoded. */
  get isChecked(): boolean {
    return this.edits.hdr !== undefined;
  }

  pin(): PinnedShot {
    return { shot: this, settings: this.edits.pin() };
  }
}

function nameOf(source: Blob | URL): string {
  if (source instanceof File && source.name) return source.name;
  const hasPath = source instanceof URL && !/^(blob|data):$/.test(source.protocol);
  const name = (hasPath && source.pathname.split('/').at(-1)) || 'picture';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
