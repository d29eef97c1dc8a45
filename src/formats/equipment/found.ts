import type { Equipment } from '../../plan/types.ts';
import type { ColumnChoice } from '../text/column-choices.ts';

export type Grade = 'guaranteed' | 'typical';

export interface EquipmentOptions {
  /** Which to take from a sheet that has both. Guaranteed, unless told. */
  readonly figures?: Grade;
  /** For a datasheet that names no band. */
  readonly frequencyGhz?: number;
  readonly encoding?: string;
  /** The user's word on a datasheet's columns, which counts where the sheet has the heading. */
  readonly columns?: readonly ColumnChoice[];
}

export interface FoundEquipment extends Equipment {
  readonly notes: readonly string[];
  /** True if `figures` made a difference. */
  readonly hasBothFigures?: boolean;
}

/** An id that a person can type, from a name. */
export function slugOf(name: string): string {
  return (
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}.]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'item'
  );
}
