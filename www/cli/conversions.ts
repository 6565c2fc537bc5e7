// Names the results. It is done before any work, so that numbers follow the order of the sources and
// not that in which they finish.
import { basename, extname, join } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat, exportName } from '../codec/formats.ts';
import { UniqueNames } from '../codec/names.ts';
import { naturalFormat } from '../codec/natural-format.ts';
import type { Options } from './options.ts';
import type { Source } from './sources.ts';

/** Extensions that a result keeps, though they are not its format's usual one. */
const OTHER_EXTENSIONS: Partial<Record<ExportFormat, string[]>> = {
  jpeg: ['jpeg', 'jfif'],
  tiff: ['tiff'],
};

export interface Destination {
  path: string;
  format: ExportFormat;
  /** Whether another result had the name first. */
  isNumbered: boolean;
}

export interface Conversion {
  source: Source;
  usual: Destination;
  /** Where the picture goes if it turns out to be transparent, and its usual format would lose that. */
  transparent: Destination | undefined;
}

export function planConversions(sources: readonly Source[], options: Options): Conversion[] {
  const names = new UniqueNames();
  const claim = (source: Source, format: ExportFormat): Destination => {
    const extensions = [EXPORT_FORMATS[format].extension, ...(OTHER_EXTENSIONS[format] ?? [])];
    const fits = extensions.includes(extname(source.path).slice(1).toLowerCase());
    const name = fits ? basename(source.path) : exportName(source.path, format);
    const wanted = join(options.out, source.subfolder, name);
    const path = names.claim(wanted);
    return { path, format, isNumbered: path !== wanted };
  };

  // The usual names go first, so that none gets a number for the sake of one that is seldom used.
  const usual = sources.map((source) =>
    claim(source, options.format ?? naturalFormat(source.path, undefined)),
  );
  return sources.map((source, index) => {
    const mayChange = !options.format && usual[index].format === 'jpeg';
    return {
      source,
      usual: usual[index],
      transparent: mayChange ? claim(source, 'png') : undefined,
    };
  });
}
