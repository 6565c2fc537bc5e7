import type { ExportFormat, ExportMetadata } from '../../codec/formats.ts';

/** What the user has chosen of an export, as opposed to what merely suits a photo. */
export interface ExportChoices {
  format?: ExportFormat | undefined;
  /** Apart from `format`, so that a choice for one photo does not flatten all the others. */
  formatForAll?: ExportFormat | undefined;
  quality?: number | undefined;
  bitDepth?: 8 | 16 | undefined;
  longSide?: number | undefined;
  metadata?: ExportMetadata | undefined;
}
