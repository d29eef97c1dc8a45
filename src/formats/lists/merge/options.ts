export const MATCHING = ['skip', 'update', 'add'] as const;

export interface MergeOptions {
  readonly asCandidates?: boolean;
  /** Locks the links that are added, as another operator's. */
  readonly locked?: boolean;
  /** What becomes of sites and links that the plan has already. They are skipped, unless told. */
  readonly matching?: (typeof MATCHING)[number];
  /** Makes one link of the two directions of a hop. */
  readonly joinDirections?: boolean;
}
