import { harmsOthers } from '../../analysis/link/harm.ts';
import { analyseLink, linkOver, linkPaths, meetsAll } from '../../analysis/link/link.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { unlockedLink } from '../../plan/lock-edits.ts';
import { linkOf } from '../../plan/lookup.ts';
import { applyFix } from '../../plan/route-edits.ts';
import type { Fix } from '../../plan/route-edits.ts';
import type { Equipment, Link, Plan } from '../../plan/types.ts';
import type { SearchNote } from '../relays/anywhere.ts';
import type { Failure } from '../relays/failure.ts';

export type RemedyKind =
  | 'Channel'
  | 'Masts'
  | 'Power'
  | 'Modulation'
  | 'Polarisation'
  | 'Diversity'
  | 'Dishes'
  | 'Band'
  | 'Relays'
  | 'Band and relays';

export interface Remedy {
  readonly kind: RemedyKind;
  readonly fix: Fix;
  /** The link as it evaluates with the fix. */
  readonly result: LinkAnalysis;
  /** False for a fix that carries the storm, but misses the availability target. */
  readonly whole: boolean;
  /** True if it would put too much into another link's receiver. It is then never offered. */
  readonly harms: boolean;
  /** Those of the search that found its relays. */
  readonly notes?: readonly SearchNote[];
}

/** Why nothing of a kind will do. */
export type Hindrance =
  | { readonly kind: 'falls-short' | 'obstructed' | 'too-tall' | 'no-slower-mode' | 'harms' }
  | {
      readonly kind: 'no-power';
      readonly neededDb: number;
      readonly spareDb: number;
      readonly onlyInDust: boolean;
    }
  | { readonly kind: 'no-route'; readonly failure: Failure };

export interface NoRemedy {
  readonly kind: RemedyKind;
  readonly hindrance: Hindrance;
}

export type Offer = Remedy | NoRemedy;

/** The link that is to be mended. */
export interface Case {
  readonly survey: Survey;
  readonly plan: Plan;
  readonly link: Link;
  readonly now: LinkAnalysis;
  /** True if it would meet everything, but for interference. */
  readonly onlyInterfered: boolean;
  readonly library: Equipment;
}

export async function caseOf(
  survey: Survey,
  plan: Plan,
  linkId: string,
  library: Equipment,
): Promise<Case> {
  const link = unlockedLink(plan, linkId);
  const now = await analyseLink(survey, plan, link);
  const onlyInterfered =
    !!now.thresholdDegradationDb &&
    meetsAll(linkOver(survey, plan, link, await linkPaths(survey, plan, link)));
  return { survey, plan, link, library, now, onlyInterfered };
}

export const isWhole = (offer: Offer | undefined): boolean =>
  !!offer && 'fix' in offer && offer.whole;

export const carriesStorm = ({ unmet }: LinkAnalysis): boolean =>
  unmet.every((need) => need === 'availability');

export async function tryFix(
  { survey, plan, link }: Case,
  kind: RemedyKind,
  fix: Fix,
): Promise<Remedy> {
  const fixed = applyFix(plan, link.id, fix);
  const result = await analyseLink(survey, fixed, linkOf(fixed, link.id));
  const harms = carriesStorm(result) && (await harmsOthers(survey, plan, fixed, link.id));
  return { kind, fix, result, harms, whole: meetsAll(result) && !harms };
}
