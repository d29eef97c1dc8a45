/** A stretch of a path that lies within a footprint. */
export interface Crossing {
  readonly startKm: number;
  readonly endKm: number;
  /** Null if unknown. */
  readonly heightM: number | null;
  readonly name: string | undefined;
  /** The highest ground at its corners, which it stands on. NaN if unknown. */
  readonly groundM: number;
  /** True for a building that one of the path's ends is on. */
  readonly own: boolean;
}

export interface PathBuildings {
  /** In order of their starts. */
  readonly crossings: readonly Crossing[];
  /** How much of the path some source of buildings covers. */
  readonly check: 'checked' | 'partial' | 'none';
}
