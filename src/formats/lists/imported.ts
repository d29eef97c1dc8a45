import { InputError } from '../../base/errors.ts';
import type { NewSite } from '../../plan/site-edits.ts';
import type { Equipment, Link, Members, ReflectingSurface } from '../../plan/types.ts';

export interface ImportedSite {
  /** Its place in the file, for messages: "row 7". */
  readonly where: string;
  /** The file's own id for it, if any. */
  readonly key?: string;
  readonly site: NewSite;
}

/** A site as a link refers to it. */
export type Stop =
  | { readonly by: 'row'; readonly row: ImportedSite }
  | { readonly by: 'name'; readonly name?: string; readonly key?: string }
  /** The end makes a site if none is there. */
  | { readonly by: 'place'; readonly site: NewSite; readonly key?: string }
  /** A point of a drawn line, which need only be near its site. */
  | { readonly by: 'vertex'; readonly site: NewSite };

/** What a list gives of one end of a hop. */
export interface EndFigures {
  readonly heightM?: number;
  readonly sendsMhz?: number;
  readonly powerDbm?: number;
  readonly eirpDbm?: number;
  readonly gainDbi?: number;
  readonly dishM?: number;
  readonly feederDb?: number;
  readonly antennaModel?: string;
}

export interface HopFigures {
  readonly ends: readonly [EndFigures, EndFigures];
  readonly widthMhz?: number;
  readonly polarisation?: 'H' | 'V' | 'both';
  readonly mbps?: number;
  readonly modulation?: string;
  readonly thresholdDbm?: number;
  /** A radio's id or name. */
  readonly radio?: string;
  readonly diversitySpacingM?: number;
  readonly surface?: ReflectingSurface;
}

export interface ImportedLink {
  readonly where: string;
  readonly name?: string;
  /** The file's own id for it, if any. */
  readonly key?: string;
  readonly stops: readonly Stop[];
  /** One for each hop, or one for the whole of a drawn line. */
  readonly hops: readonly HopFigures[];
  /** The length that the list gives, in km if `inKm`. */
  readonly length?: { readonly value: number; readonly inKm: boolean };
  /** Set if the list says which direction of its hop this is. */
  readonly direction?: string;
  /** Set if the list says whether it is another operator's. */
  readonly locked?: boolean;
  readonly properties?: Members;
  /** A link of another plan, with the equipment that it names. */
  readonly whole?: { readonly link: Link; readonly equipment: Equipment };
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
  readonly warnings: string[];
}

export const nothingImported = (): Imported => ({
  sites: [],
  links: [],
  skipped: [],
  notes: [],
  warnings: [],
});

/** A fault in one row costs that row, and is listed with its reason. */
export function orSkip(skipped: Skipped[], where: string, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    skipped.push({ where, reason: error.message });
  }
}

/** Doubts of one kind, which many rows may share, told once with a few examples. */
export class Doubts {
  readonly #examples = new Map<string, Set<string>>();

  add(doubt: string, example: string): void {
    if (!this.#examples.get(doubt)?.add(example)) this.#examples.set(doubt, new Set([example]));
  }

  get texts(): string[] {
    return [...this.#examples].map(([doubt, examples]) => {
      const all = [...examples];
      const more = all.length > 4 ? `; and ${all.length - 4} more` : '';
      return `${doubt}: ${all.slice(0, 4).join('; ')}${more}.`;
    });
  }
}
