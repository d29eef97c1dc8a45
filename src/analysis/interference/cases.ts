import type { LonLat } from '../../base/geo.ts';
import type { Polarisation } from '../../plan/types.ts';
import type { TerrainCheck } from '../results.ts';

/** Where an antenna's gain off its axis comes from. */
export type PatternSource = 'own' | 'etsi' | 'f699';

/** One transmitter or one receiver. */
export interface Terminal {
  readonly link: string;
  /** The hop's place in its link, and 0 for its `from` end or 1 for its `to` end. */
  readonly hop: number;
  readonly end: number;
  readonly site: string;
  /** The other end of its own hop. */
  readonly farSite: string;
  readonly position: LonLat;
  readonly frequencyMhz: number;
  /** Null if its radio gives none. */
  readonly widthMhz: number | null;
  readonly polarisation: Polarisation | 'both';
}

export interface Aspect {
  readonly offAxisDeg: number;
  /** Co-polar, towards the other antenna. */
  readonly gainDbi: number;
  readonly pattern: PatternSource;
}

/** What one transmitter puts into one receiver. Its terms add up to `levelDbm`; losses are positive. */
export interface InterferenceCase {
  readonly sender: Terminal;
  readonly distanceKm: number;
  readonly txPowerDbm: number;
  readonly txFeederDb: number;
  readonly rxFeederDb: number;
  /** Null for two antennas on one mast, where `isolationDb` stands for both and for the path. */
  readonly tx: Aspect | null;
  readonly rx: Aspect | null;
  readonly isolationDb: number | null;
  /** Negative where cross-polar lobes, or a second carrier, add to the co-polar level. */
  readonly polarisationDb: number;
  /** Null on one mast. Method free-space has no gases or diffraction either. */
  readonly freeSpaceDb: number | null;
  readonly gasDb: number | null;
  readonly diffractionDb: number | null;
  readonly terrain: TerrainCheck;
  readonly rejectionDb: number;
  readonly levelDbm: number;
  /** What it would cost the receiver alone. */
  readonly degradationDb: number;
}

/** All that one receiver hears. */
export interface Reception {
  readonly receiver: Terminal;
  /** Both are null if its radio gives no width. It then has no cases. */
  readonly noiseDbm: number | null;
  readonly degradationDb: number | null;
  /** The worst first. */
  readonly cases: readonly InterferenceCase[];
  /** The weakest transmitters are only bounded: together they give at most this. Null if there are none. */
  readonly restDbm: number | null;
}

/** For each hop of a link, what interference costs the receiver of each direction. Null is unknown. */
export type Degradations = readonly (readonly (number | null)[])[];
