import type { Need } from '../../analysis/results.ts';
import type { Job } from '../../base/job.ts';
import type { HopRef, Refit } from '../../plan/channel-edits.ts';
import type { RadioChannels } from '../../plan/radio-channels.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Antenna, EtsiClass, Plan, Polarisation, Radio } from '../../plan/types.ts';

export interface ChannelLimits {
  /** Clears the channels of the unlocked links first. */
  readonly afresh?: boolean;
  /** Takes, for each hop that would be left out, its first way out that needs only equipment. */
  readonly mend?: boolean;
  /** How long to search. The best plan so far is then checked and returned. */
  readonly timeLimitS?: number;
}

export interface ChannelRequest extends ChannelLimits, Job {}

export interface Tuning {
  /** What its `from` end and its `to` end send on. */
  readonly frequenciesMhz: readonly [from: number, to: number];
  readonly polarisation: Polarisation | 'both';
}

/** A hop that relay routes share is listed once, under the link that builds it. */
export interface AssignedHop extends HopRef, Tuning {
  /** True if its polarisation was changed. */
  readonly turned: boolean;
}

/** Hops are in one band if their spans from low to high overlap. */
export interface BandUse {
  /** What the unlocked links use, from the lowest up. Both polarisations are one channel. */
  readonly channels: readonly { readonly pair: Pair; readonly hops: number }[];
}

export type Step =
  | { readonly kind: 'band'; readonly radio: Radio; readonly antennas: readonly Antenna[] }
  | { readonly kind: 'split'; readonly site: string }
  | { readonly kind: 'class'; readonly hops: readonly HopRef[]; readonly etsiClass: EtsiClass }
  | { readonly kind: 'dish'; readonly hop: HopRef; readonly antennas: readonly Antenna[] }
  | {
      readonly kind: 'power';
      readonly hops: readonly (HopRef & { readonly txPowerDbm: number; readonly wasDbm: number })[];
    }
  | { readonly kind: 'mast'; readonly byM: number }
  /** It fits as the plan now stands. */
  | { readonly kind: 'none' }
  | { readonly kind: 'channel'; readonly pair: Pair };

/** A change that was tried and lets the hop in. `refit(found.plan, way.refit)` makes it, and tunes the hop. */
export type WayOut = Step & { readonly tuning: Tuning; readonly refit: Refit };

export type Cause =
  /** The sites of a ring with an odd number of hops, in order. */
  | { readonly cause: 'odd-ring'; readonly sites: readonly string[] }
  /** Both its ends are in one half, with no ring. These sites have the set channels that fix that. */
  | { readonly cause: 'halves'; readonly sites: readonly string[] }
  /** Alone, on every channel, its link would miss what it meets at the radio's round frequency. Empty if only the final check failed. */
  | { readonly cause: 'requirement'; readonly unmet: readonly Need[] }
  /** On its best channel, a receiver of `victim` would lose too much, most of it to `sender`. */
  | {
      readonly cause: 'interference';
      readonly victim: HopRef;
      readonly site: string;
      readonly sender: HopRef;
      readonly degradationDb: number;
      /** The plan's limit, or what its link can spare. Null where a link's hops share too little. */
      readonly allowedDb: number | null;
    };

export type Unassigned = HopRef &
  Cause & {
    /** Null if there was no time to look for any. */
    readonly waysOut: readonly WayOut[] | null;
  };

/** What `planChannels(survey, plan, request)` in plan-channels.ts resolves to. */
export interface ChannelPlan {
  /** With the channels. */
  readonly plan: Plan;
  readonly assigned: readonly AssignedHop[];
  readonly unassigned: readonly Unassigned[];
  /** With `mend`, the ways out that were taken. Their hops are among the assigned. */
  readonly taken: readonly (HopRef & { readonly way: WayOut })[];
  /** How many hops had a channel, and keep it. */
  readonly kept: number;
  readonly bands: readonly BandUse[];
  /** How many channels the unlocked links use, in all bands. */
  readonly channels: number;
  /** True if no plan assigns more hops, and none assigns as many on fewer channels. */
  readonly proven: boolean;
  /** The most that interference costs a receiver of a hop that was assigned. Null if none was. */
  readonly worstDb: number | null;
  /** Receivers that the channels which were set already put over the limit. They get no worse. */
  readonly overAlready: readonly (HopRef & {
    readonly site: string;
    readonly degradationDb: number;
  })[];
  /** Set links that were within the evaluation's rounding of their requirement, and now miss it. */
  readonly tipped: readonly string[];
  /** Where the channels of each radio that was to be tuned came from. */
  readonly sources: readonly (RadioChannels & { readonly radio: Radio })[];
  /** Locked hops with no channel, which could interfere unseen. */
  readonly unknown: readonly HopRef[];
}
