import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import type { NewSite } from '../../plan/site-edits.ts';
import type { Link } from '../../plan/types.ts';

export interface ImportedSite {
  /** Its place in the file, for messages: "row 7". */
  readonly where: string;
  /** The file's own id for it, if any. */
  readonly key?: string;
  readonly site: NewSite;
}

export interface ImportedLink extends Partial<
  Pick<Link, 'name' | 'radio' | 'polarisation' | 'hopHeightsM'>
> {
  readonly where: string;
  /** Each stop as a site of this import, as a site's id or name, or as a place where one stands. */
  readonly stops: readonly (ImportedSite | string | LonLat)[];
  readonly frequencyGhz?: number;
}

export interface Skipped {
  readonly where: string;
  readonly reason: string;
}

/** What a reader found in one file or sheet. */
export interface Imported {
  readonly sites: ImportedSite[];
  readonly links: ImportedLink[];
  readonly skipped: Skipped[];
  readonly notes: string[];
}

export const nothingImported = (): Imported => ({ sites: [], links: [], skipped: [], notes: [] });

/** A fault in one row costs that row, and is listed with its reason. */
export function orSkip(skipped: Skipped[], where: string, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    skipped.push({ where, reason: error.message });
  }
}
