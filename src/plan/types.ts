import type { LonLat } from '../base/geo.ts';
import type { Rings } from '../base/polygons.ts';
import type { Signature } from '../propagation/diversity.ts';

/** `full`: free space, dust, gases and terrain. `free-space`: free space and dust. */
export type Method = 'full' | 'free-space';
export type Polarisation = 'H' | 'V';
export type Members = Readonly<Record<string, unknown>>;

export interface Motion {
  /** The direction that it moves towards, clockwise from north. */
  readonly headingDeg: number;
  readonly speedKmh: number;
}

export interface Storm {
  readonly id: string;
  readonly name: string;
  readonly visibilityKm: number;
  /** Follows visibility when absent. */
  readonly particleRadiusUm?: number;
  /** ε = real − j·loss. Follows frequency when absent. */
  readonly permittivity?: { readonly real: number; readonly loss: number };
  /** How its areas move in a sweep. No other result depends on it. */
  readonly motion?: Partial<Motion>;
}

export interface Modulation {
  readonly name: string;
  /** Net of coding and roll-off. */
  readonly bitsPerHz: number;
  readonly snrDb: number;
}

/** A row of a datasheet. */
export interface Mode {
  readonly name: string;
  readonly mbps: number;
  readonly thresholdDbm: number;
  readonly txPowerDbm: number;
  /** The ratio of signal to noise or interference that it needs. Only dual polarisation uses it. */
  readonly snrDb?: number;
  /** What its cross-polar canceller gains. */
  readonly xpifDb?: number;
  /** With one, selective fading counts. */
  readonly signature?: Signature;
}

/** One plane of an antenna's pattern. Angles run from −180 to 180, and up is positive. */
export interface Cut {
  readonly plane: 'azimuth' | 'elevation';
  /** The antenna's and the wave's, such as `HV`, where the file says. */
  readonly polarisation?: string;
  /** Loss is from the antenna's `gainDbi`. A repeated angle is a step. */
  readonly points: readonly (readonly [angleDeg: number, lossDb: number])[];
}

/** The classes of ETSI EN 302 217-4. From 30 to 71 GHz, class 3 has kinds, and means 3B. */
export const ETSI_CLASSES = ['2', '3', '3A', '3B', '3C', '4'] as const;
export type EtsiClass = (typeof ETSI_CLASSES)[number];

export interface Antenna {
  readonly id: string;
  readonly name?: string;
  readonly gainDbi: number;
  readonly diameterM?: number;
  readonly bandGhz?: readonly [low: number, high: number];
  readonly price?: number;
  /** Its guaranteed cross-polar discrimination. */
  readonly xpdDb?: number;
  /** Absent: the envelope of its ETSI class, or else ITU-R F.699's. */
  readonly pattern?: readonly Cut[];
  readonly etsiClass?: EtsiClass;
}

/** A null stands for the radio's own antenna. */
export type AntennaIds = readonly [from: string | null, to: string | null];

/** `wet` is for sabkha too. */
export const REFLECTING_SURFACES = ['dry', 'wet', 'water'] as const;
export type ReflectingSurface = (typeof REFLECTING_SURFACES)[number];

/** What one hop has in place of its link's radio and that radio's antennas and feeders. */
export interface HopEquipment {
  readonly radio?: string;
  readonly antennas?: AntennaIds;
  readonly feederDb?: readonly [from: number, to: number];
  /** A cap on every mode's power. */
  readonly txPowerDbm?: number;
  readonly polarisation?: Polarisation;
  /** What each end sends on. With one entry, only `from` sends. */
  readonly frequenciesMhz?: readonly number[];
  readonly dualPolarised?: boolean;
  /** A second antenna this far below the first, at each end, for the first band. */
  readonly diversitySpacingM?: number;
  /** What reflects the beam. Absent: judged from the terrain. */
  readonly surface?: ReflectingSurface;
  /** A second band, whose capacity adds to the first's. */
  readonly second?: { readonly radio: string; readonly antennas?: AntennaIds };
}

/** Radios and antennas, from a plan, a library or a file. */
export interface Equipment {
  readonly radios: readonly Radio[];
  readonly antennas: readonly Antenna[];
}

export interface Radio {
  readonly id: string;
  readonly name: string;
  readonly frequencyGhz: number;
  readonly txPowerDbm: number;
  readonly txGainDbi: number;
  readonly rxGainDbi: number;
  readonly feederLossDbPerM: number;
  /** Both ends together. */
  readonly feederLengthM: number;
  readonly sensitivityDbm: number;
  /** The top of its power-control range. */
  readonly maxTxPowerDbm?: number;
  /** For the equipment list. The budget uses the gains. */
  readonly dishDiameterM?: number;
  readonly bandwidthMhz?: number;
  readonly noiseFigureDb?: number;
  readonly modulations?: readonly Modulation[];
  /** In place of `modulations`, and of the power and the sensitivity above. */
  readonly modes?: readonly Mode[];
  /** For both ends of a hop. */
  readonly price?: number;
  /** The pairs of frequencies that the user holds. */
  readonly channelsMhz?: readonly (readonly [low: number, high: number])[];
  /** The strongest level that its receiver takes. */
  readonly overloadDbm?: number;
  /** What a version 1 file held under the names of version 2, kept to be written back. */
  readonly foreign?: Members;
}

/** A regulator's channels of one width. Channel n sends on `firstMhz` + (n − 1)·spacing, and `duplexMhz` above. */
export interface Raster {
  readonly name: string;
  readonly widthMhz: number;
  /** The centre of channel 1 in the lower half. */
  readonly firstMhz: number;
  readonly count: number;
  readonly duplexMhz: number;
  /** Between neighbours' centres. If absent, the width. */
  readonly spacingMhz?: number;
}

export interface Feature {
  readonly id: string;
  /** What its file held that Shamal does not know, kept to be written back. */
  readonly foreign?: {
    readonly properties?: Members;
    readonly members?: Members;
    /** A point's third coordinate. */
    readonly altitude?: number;
  };
}

export interface Site extends Feature {
  /** A candidate is a place where a relay could stand. */
  readonly kind: 'site' | 'candidate';
  readonly name: string;
  readonly position: LonLat;
  /** Above ground. */
  readonly antennaHeightM: number;
  /** A typed ground height above sea level. */
  readonly groundM?: number;
  /** True if `groundM` holds even where an elevation file covers the site. */
  readonly groundPinned?: boolean;
  /** Its traffic to the hub. */
  readonly demandMbps?: number;
  /** What it costs to build at a candidate. */
  readonly price?: number;
}

export type HeightPair = readonly [number, number];

export interface Link extends Feature {
  readonly name?: string;
  readonly from: string;
  readonly to: string;
  readonly via: readonly string[];
  readonly radio: string;
  readonly polarisation: Polarisation;
  /** Antenna heights above ground, a pair for each hop, in place of the sites' own. */
  readonly hopHeightsM?: readonly HeightPair[];
  /** The modulation that the link must hold. Absent: its margin is to the radio's sensitivity. */
  readonly modulation?: string;
  /** The most power that the transmitter adds to make up for dust. */
  readonly stormPowerDb?: number;
  /** One for each hop. */
  readonly hopEquipment?: readonly HopEquipment[];
  /** In place of the plan's. */
  readonly requiredMbps?: number;
  /** Another operator's: it interferes and is protected, and no search changes or uses it. */
  readonly locked?: boolean;
}

export interface Area extends Feature {
  readonly kind: 'storm-area' | 'no-build';
  readonly name?: string;
  readonly shape: readonly Rings[];
  readonly storm?: string;
  readonly visibilityKm?: number;
}

/** A building or a stand of trees, taken as a cylinder. */
export interface Obstacle extends Feature {
  readonly type: 'building' | 'trees';
  readonly position: LonLat;
  readonly heightM: number;
  readonly widthM: number;
}

/** The user's own values. Each takes the place of the nearest listed city's. */
export interface Climate {
  readonly temperatureC?: number;
  readonly pressureHpa?: number;
  readonly vapourDensityGm3?: number;
  readonly rainRateMmH?: number;
  readonly dN1?: number;
  readonly roughnessM?: number;
}

/** Of a record's hours at `km`, those that could have been at any visibility between two limits. */
export interface DustRange {
  readonly km: number;
  readonly leastKm: number;
  /** The same as `km` for a floor, such as "less than a quarter of a mile". */
  readonly mostKm: number;
  readonly hours: number;
}

/** An airport's record, reduced to what outage figures need. */
export interface Weather {
  readonly station: string;
  /** ISO 8601, UTC. */
  readonly firstTime: string;
  readonly lastTime: string;
  readonly reports: number;
  readonly observedHours: number;
  /** Hours of dust at each visibility, from the lowest visibility up. */
  readonly dustHours: readonly (readonly [visibilityKm: number, hours: number])[];
  readonly dustRanges?: readonly DustRange[];
  /** The part of `dustHours` from reports with neither weather nor humidity, which may be fog. */
  readonly blindHours?: readonly (readonly [visibilityKm: number, hours: number])[];
  /** True if no report has a place for present weather. */
  readonly uncoded?: boolean;
  /** When the lowest visibility that is not in doubt was first reported. */
  readonly worstTime?: string;
  /** That visibility. If absent, the first of `dustHours`. */
  readonly worstKm?: number;
  readonly notes: readonly string[];
}

export interface Settings {
  readonly name: string;
  readonly method: Method;
  readonly targetMarginDb: number;
  readonly minClearanceF1: number;
  readonly dustFactor: number;
  readonly kFactor: number;
  readonly availabilityTargetPct: number;
  /** Makes the availability target part of the requirement. */
  readonly requireAvailability?: boolean;
  /** Each hop holds its slowest mode that carries this much. */
  readonly requiredMbps?: number;
  /** Added to the terrain for trees, roofs and its own error. It counts in clearance, not in loss. */
  readonly clearanceAllowanceM?: number;
  /** The most that interference may cost a receiver. */
  readonly maxDegradationDb?: number;
  /** The chosen storm's id, or null for clear air. */
  readonly storm: string | null;
  /** The site from which others count as cut off. */
  readonly hub?: string;
  readonly storms: readonly Storm[];
  readonly radios: readonly Radio[];
  readonly antennas?: readonly Antenna[];
  /** The user's own. In their bands they take the place of Shamal's. */
  readonly rasters?: readonly Raster[];
  readonly climate?: Climate;
  readonly weather?: Weather;
}

export interface Plan extends Settings {
  readonly sites: readonly Site[];
  readonly links: readonly Link[];
  readonly areas: readonly Area[];
  readonly obstacles: readonly Obstacle[];
  /** What its file held that Shamal does not know, kept to be written back. */
  readonly foreign?: {
    readonly members?: Members;
    readonly settings?: Members;
    readonly features?: readonly unknown[];
  };
}
