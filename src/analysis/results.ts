import type { Plan } from '../plan/types.ts';

/** `down`: below 0 dB. `marginal`: below the target. `good`: below the target + 10 dB. */
export type Status = 'down' | 'marginal' | 'good' | 'strong';
/** The parts of a plan's requirement. */
export type Need = 'storm' | 'clearance' | 'availability' | 'capacity' | 'interference';
export type TerrainCheck = 'checked' | 'partial' | 'none';

/** A share of the year. The two differ where a model gives only a bound. */
export interface Outage {
  readonly leastPct: number;
  readonly mostPct: number;
}

/** A run of one margin class. Distances are along the whole link. */
export interface Segment {
  readonly startKm: number;
  readonly endKm: number;
  /** At its far end. */
  readonly marginDb: number;
  readonly status: Status;
}

/** What a hop and a whole link both have. Null is unknown, or left out by the method. */
export interface Figures {
  readonly distanceKm: number;
  readonly marginDb: number;
  readonly status: Status;
  /** With four times the dust loss that theory gives. */
  readonly cautiousMarginDb: number;
  /** By the method that the plan does not use. */
  readonly otherMethodMarginDb: number;
  /** The least clearance, in first Fresnel radii. */
  readonly clearanceF1: number | null;
  /** True if that is below the plan's `minClearanceF1`. */
  readonly obstructed: boolean;
  readonly terrain: TerrainCheck;
  /** How much of the path some source of buildings covers. */
  readonly buildings: TerrainCheck;
  /** In the chosen storm. */
  readonly capacityMbps: number | null;
  /** The share of the year for which `capacityMbps` holds. */
  readonly capacityAvailabilityPct: number | null;
  /** 100 less the upper estimate of the known causes of outage, rounded down to six decimals. */
  readonly availabilityPct: number | null;
  /** The visibility of uniform dust at which the margin is 0 dB. Null if down in clear air. */
  readonly criticalVisibilityKm: number | null;
  /** With rounded visibilities taken as written, and floors at their worst. */
  readonly dustOutageHoursPerYear: number | null;
  /** A range where the weather record cannot resolve the critical visibility. */
  readonly dustOutage: Outage | null;
  readonly rainOutage: Outage | null;
  readonly multipathOutage: Outage | null;
  /** What all interference costs the worse receiver. Null with no channel, or no width. */
  readonly thresholdDegradationDb: number | null;
}

export interface HopFigures extends Figures {
  readonly from: string;
  readonly to: string;
  readonly fromAntennaAslM: number | null;
  readonly toAntennaAslM: number | null;
  readonly freeSpaceDb: number;
  readonly dustDb: number;
  readonly gasDb: number | null;
  readonly diffractionDb: number | null;
  readonly receivedDbm: number;
  /** Where the ground reflects the beam at the plan's k, and the deepest fade that could follow. */
  readonly reflectionKm: number | null;
  readonly reflectionFadeDb: number | null;
  /** The length at which the margin would be 0 dB, terrain aside. */
  readonly longestHopKm: number;
  readonly segments: readonly Segment[];
}

export interface LinkFigures extends Figures {
  readonly id: string;
  /** What of the requirement it misses. A part that is unknown is not listed. */
  readonly unmet: readonly Need[];
  /** True just when `unmet` is empty. */
  readonly meetsTarget: boolean;
  readonly hops: readonly HopFigures[];
}

export interface ModeResult {
  readonly name: string;
  readonly mbps: number;
  /** In the chosen storm. */
  readonly marginDb: number;
  readonly availabilityPct: number | null;
}

/** The library's results are the figures with their warnings, which are worded in `explain/`. */
export interface HopResult extends HopFigures {
  /** The slowest first. Only for a plan of version 2. */
  readonly modes?: readonly ModeResult[];
  readonly warnings: readonly string[];
}

export interface LinkResult extends LinkFigures {
  readonly hops: readonly HopResult[];
  readonly warnings: readonly string[];
}

export interface SiteResult {
  readonly id: string;
  readonly groundAslM: number | null;
  readonly antennaAslM: number | null;
  readonly groundSource: 'file' | 'typed' | 'online' | null;
}

export interface PlanResult {
  readonly plan: Plan;
  /** In the order of the plan's sites and links. */
  readonly sites: readonly SiteResult[];
  readonly links: readonly LinkResult[];
}
