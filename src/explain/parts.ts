import { censusOf, hasChannel } from '../analysis/interference/census.ts';
import { isBlocked } from '../analysis/link/hop.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { leastBy } from '../base/math.ts';
import { count, fixed, signedDb } from '../base/text.ts';
import { chosenStorm, linkOf, maxDegradationDbOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import {
  availabilityText,
  deliveredOf,
  rateText,
  mainCause,
  unknownCauses,
} from './availability.ts';
import { doubtOf } from './buildings.ts';
import { degradationText } from './interference.ts';

/** One part of the requirement, as a link stands against it. */
export interface PartRow {
  readonly label: string;
  readonly state: 'met' | 'missed' | 'unknown';
  readonly value: string;
  readonly detail: string;
}

export const STATE_SIGNS = { met: '✓', missed: '✗', unknown: '?' };

/** What a plan asks of its links, in a few words. */
export function requirementGist(plan: Plan): string {
  const parts = [
    plan.requiredMbps && rateText(plan.requiredMbps),
    plan.requireAvailability && `${plan.availabilityTargetPct} %`,
  ].filter(Boolean);
  return (parts.length < 2 ? [`${plan.targetMarginDb} dB`, ...parts] : parts).join(' · ');
}

export function requirementText(plan: Plan, requiredMbps = plan.requiredMbps || null): string {
  const allowance = plan.clearanceAllowanceM
    ? ` over an allowance of ${plan.clearanceAllowanceM} m`
    : '';
  return [
    `${plan.targetMarginDb} dB of margin`,
    `${plan.minClearanceF1} F1 of clearance${allowance}`,
    ...(requiredMbps ? [rateText(requiredMbps)] : []),
    `${plan.availabilityTargetPct} % availability${plan.requireAvailability ? '' : ' (a target, not required)'}`,
    ...(censusOf(plan).withChannel > 0
      ? [`at most ${maxDegradationDbOf(plan)} dB lost to interference`]
      : []),
  ].join(', ');
}

function storm(plan: Plan, link: LinkAnalysis): PartRow {
  const { dustDb } = leastBy(link.hops, (hop) => hop.marginDb);
  return {
    label: chosenStorm(plan) ? 'Storm' : 'Margin',
    state: link.unmet.includes('storm') ? 'missed' : 'met',
    value: signedDb(link.marginDb),
    detail: `needs ${plan.targetMarginDb} dB${dustDb > 0 ? `; dust costs ${fixed(dustDb)} dB` : ''}`,
  };
}

const BUILDINGS = {
  checked: 'with buildings',
  partial: 'buildings in part',
  none: 'without buildings',
};

function path(plan: Plan, link: LinkAnalysis): PartRow {
  const [label, value] = [
    'Path',
    `${fixed(link.clearanceF1, link.hops.some(isBlocked) ? 1 : 2)} F1`,
  ];
  const over = plan.clearanceAllowanceM ? `, with ${plan.clearanceAllowanceM} m allowed` : '';
  const detail = `needs ${plan.minClearanceF1} F1${over}`;
  if (link.unmet.includes('clearance')) return { label, state: 'missed', value, detail };
  if (link.terrain === 'checked') {
    const fromM = Math.min(...link.hops.map((hop) => doubtOf(plan, hop)?.fromM ?? Infinity));
    return fromM < Infinity
      ? { label, state: 'unknown', value, detail: `unless a building is over ${fromM} m` }
      : { label, state: 'met', value, detail: `${detail}; ${BUILDINGS[link.buildings]}` };
  }
  // Clearance over the bare curve of the earth would pass for the real thing.
  return link.terrain === 'none'
    ? {
        label,
        state: 'unknown',
        value: 'unknown',
        detail: link.pending ? 'terrain is not read yet' : 'no terrain here',
      }
    : { label, state: 'unknown', value, detail: 'where there is terrain' };
}

function year(plan: Plan, link: LinkAnalysis): PartRow {
  const { outage, missesYear } = link;
  const target = `${plan.requireAvailability ? 'needs' : 'target'} ${plan.availabilityTargetPct} %`;
  const [label, value] = ['Year', availabilityText(outage)];
  if (link.unmet.includes('capacity') && !link.held && !missesYear)
    return { label, state: 'unknown', value, detail: 'but only in its slowest mode' };
  if (missesYear) {
    const cause = !link.alwaysDown && mainCause(link);
    return { label, state: 'missed', value, detail: cause ? `${target}; mostly ${cause}` : target };
  }
  const unknown = unknownCauses(link);
  if (!link.rainOutage) return { label, state: 'unknown', value, detail: 'rain is left out' };
  return {
    label,
    state: 'met',
    value,
    detail: unknown.length > 0 ? `${target}; without ${unknown.join(' and ')}` : target,
  };
}

function capacity(link: LinkAnalysis): PartRow {
  const { capacityMbps, requiredMbps, held } = link;
  const label = 'Capacity';
  if (capacityMbps === null)
    return { label, state: 'unknown', value: 'unknown', detail: 'the radio lists no modes' };
  const needs = requiredMbps === null ? '' : `needs ${rateText(requiredMbps)}`;
  if (capacityMbps === 0) return { label, state: 'missed', value: 'none', detail: needs };
  const missed = link.unmet.includes('capacity');
  // The mode that the link is held to is the one that its margin and its year speak of.
  const { capacityMbps: delivered, capacityOutage: outage } = deliveredOf(link);
  const mbps = delivered ?? capacityMbps;
  const holds = outage ? `for ${availabilityText(outage)}` : 'availability unknown';
  return {
    label,
    state: missed ? 'missed' : 'met',
    value: rateText(mbps),
    detail: missed
      ? `${holds}; ${needs}`
      : `${holds}${outage ? ' of the year' : ''}${held?.mbps === mbps ? `, in ${held.name}` : ''}`,
  };
}

function interference(plan: Plan, link: LinkAnalysis): PartRow {
  const [label, db] = ['Interference', link.thresholdDegradationDb];
  const allows = `allows ${maxDegradationDbOf(plan)} dB`;
  if (db !== null && link.unmet.includes('interference'))
    return { label, state: 'missed', value: degradationText(db), detail: allows };
  const own = linkOf(plan, link.id);
  if (db === null) {
    const why = link.pending ? 'not worked out yet' : 'its radio has no width';
    return {
      label,
      state: 'unknown',
      value: 'unknown',
      detail: hasChannel(own) ? why : 'it has no channel',
    };
  }
  const value = degradationText(db);
  if (link.hops.some((hop) => hop.thresholdDegradationDb === null))
    return { label, state: 'unknown', value, detail: 'on the hops where it is known' };
  const { withoutChannel } = censusOf(plan);
  return withoutChannel > 0
    ? {
        label,
        state: 'unknown',
        value,
        detail: `without ${count(withoutChannel, 'hop')} with no channel`,
      }
    : { label, state: 'met', value, detail: allows };
}

/** Interference joins them once some hop of the plan has a channel. */
export function partsOf(plan: Plan, link: LinkAnalysis): PartRow[] {
  const parts = [storm(plan, link), path(plan, link), year(plan, link), capacity(link)];
  return censusOf(plan).withChannel > 0 ? [...parts, interference(plan, link)] : parts;
}

export function partText({ label, state, value, detail }: PartRow): string {
  return `${label}: ${state}, ${value}${detail && ` (${detail})`}`.replace(
    'unknown, unknown',
    'unknown',
  );
}
