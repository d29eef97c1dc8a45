import { settingOf } from '../analysis/budget/budget.ts';
import { hasChannel } from '../analysis/interference/census.ts';
import { isBlocked } from '../analysis/link/hop.ts';
import type { Hop } from '../analysis/link/hop.ts';
import { worstHop } from '../analysis/link/link.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { healthOf } from '../analysis/network/health.ts';
import type { Judged } from '../analysis/network/health.ts';
import type { Need, Status } from '../analysis/results.ts';
import { leastBy } from '../base/math.ts';
import { fixed, lengthText, signedDb } from '../base/text.ts';
import { FIELDS } from '../plan/fields.ts';
import { kitsOf } from '../plan/kit.ts';
import { chosenStorm, hopName, linkOf, siteOf, stopIds } from '../plan/lookup.ts';
import { carries } from '../plan/modes.ts';
import type { Plan } from '../plan/types.ts';
import { downtimeText, rateText } from './availability.ts';
import { buildingCaveats, buildingInTheWay, namedBuildingText } from './buildings.ts';
import { equipmentCaveats } from './equipment-warnings.ts';
import { degradationText, splitSiteTexts, worseReceiver } from './interference.ts';
import { partsOf } from './parts.ts';
import type { PartRow } from './parts.ts';
import { lowerAntennaText, nullText } from './reflection.ts';
import { spikeText } from './spikes.ts';

export interface Verdict {
  /** The class to show it in. A link that misses anything is never shown as healthy. */
  readonly tone: Status;
  readonly headline: string;
  readonly parts: readonly PartRow[];
  readonly reasons: readonly string[];
  /** What the answer leaves out, or must not be read without. */
  readonly caveats: readonly string[];
}

const HIGHEST_MEASURED_GHZ = 40;
const THICKEST_DUST_KM = FIELDS.visibilityKm.min;

/** A shortfall is rounded up, so that it never reads 0.0 dB. */
const shortDb = (amountDb: number): string => `${fixed(Math.max(amountDb, 0.1))} dB`;

/** The class of a link's margin, unless the link misses something else. */
export function toneOf(link: Judged): Status {
  const health = healthOf(link);
  return health === 'healthy' ? link.status : health === 'down' ? 'down' : 'marginal';
}

/** A hop shares in a year that its link misses. */
export function hopTone(link: LinkAnalysis, hop: Hop): Status {
  if (isBlocked(hop)) return 'down';
  const short =
    link.requiredMbps !== null && !carries(hop.capacityMbps ?? Infinity, link.requiredMbps);
  const missesYear = link.missesYear && !link.hops.some((other) => other.alwaysDown);
  const interfered =
    link.unmet.includes('interference') &&
    hop.thresholdDegradationDb === link.thresholdDegradationDb;
  const unmet = [...(short ? ['capacity'] : []), ...(interfered ? ['interference'] : [])] as Need[];
  return toneOf({ ...hop, missesYear, unmet });
}

/** Rounded up, so that a link is never said to hold in dust that takes it down. */
export function criticalVisibilityText(visibilityKm: number): string {
  if (visibilityKm < THICKEST_DUST_KM) return `under ${lengthText(THICKEST_DUST_KM)}`;
  const stepKm = 10 ** (Math.floor(Math.log10(visibilityKm)) - 1);
  return lengthText(Math.ceil(visibilityKm / stepKm) * stepKm, 2);
}

export function holdsUntilText({ criticalVisibilityKm, held }: LinkAnalysis): string {
  if (criticalVisibilityKm === null)
    return held ? `It cannot hold ${held.name} even in clear air` : 'Down even in clear air';
  if (criticalVisibilityKm < THICKEST_DUST_KM)
    return `Dust cannot take it ${held ? `below ${rateText(held.mbps)}` : 'down'}`;
  return `${held ? `${held.name} holds` : 'Holds'} until visibility falls below ${criticalVisibilityText(criticalVisibilityKm)}`;
}

function blocker(hop: Hop): string {
  if (buildingInTheWay(hop)) return 'a building';
  const { path } = hop;
  const { atKm } = path.tightest;
  const obstacle = path.obstacles.find(
    (span) => atKm >= span.startKm - 0.001 && atKm <= span.endKm + 0.001,
  );
  if (obstacle) return obstacle.type === 'trees' ? 'trees' : 'a building';
  return path.terrain === 'none' ? 'the earth’s curve' : 'terrain';
}

function headline(plan: Plan, link: LinkAnalysis, tightest: Hop): string {
  const { marginDb, held, outage, requiredMbps } = link;
  const blocked = link.hops.find(isBlocked);
  if (blocked) return `Blocked by ${blocker(blocked)}`;
  if (healthOf(link) === 'down') return `Down, ${shortDb(-marginDb)} short`;
  if (link.obstructed) return `Too close to ${blocker(tightest)}`;
  if (link.unmet.includes('interference'))
    return `Up, but interference costs ${degradationText(link.thresholdDegradationDb ?? 0)}`;
  if (link.unmet.includes('capacity') && requiredMbps !== null) {
    return marginDb < 0
      ? `Up, but ${shortDb(-marginDb)} short of ${rateText(requiredMbps)}`
      : `Up, but this radio cannot carry ${rateText(requiredMbps)}`;
  }
  if (link.unmet.includes('storm'))
    return `Up, but ${shortDb(plan.targetMarginDb - marginDb)} under target`;
  if (link.missesYear && outage)
    return `Up in ${chosenStorm(plan) ? 'this storm' : 'clear air'}, but ${held ? 'too slow' : 'down'} ${downtimeText(outage)} a year`;
  return `Holds, with ${fixed(marginDb)} dB of margin`;
}

/** What a clear path would leave: terrain's loss would otherwise hide what the storm does. */
function ifClearText(plan: Plan, { hops }: LinkAnalysis): string {
  const marginDb = Math.min(...hops.map((hop) => hop.marginDb + (hop.diffractionDb ?? 0)));
  const weather = chosenStorm(plan) ? ' in this storm' : '';
  return marginDb < 0
    ? `With a clear path it would still be ${shortDb(-marginDb)} short${weather}.`
    : `With a clear path it would have ${fixed(marginDb)} dB of margin${weather}.`;
}

function failureText(plan: Plan, link: LinkAnalysis, hop: Hop): string {
  const failsKm = hop.segments[hop.segments.length - 1].startKm - hop.offsetKm;
  const subject =
    link.hops.length > 1 ? `The hop ${hopName(plan, hop)}` : (link.held?.name ?? 'The signal');
  const needed = `${shortDb(plan.targetMarginDb - hop.marginDb)} more would reach the ${plan.targetMarginDb} dB target`;
  return `${subject} fails after ${lengthText(failsKm)} of ${lengthText(hop.distanceKm)}; ${needed}.`;
}

function interferenceText(plan: Plan, { hops }: LinkAnalysis): string {
  const hop = leastBy(hops, (each) => -(each.thresholdDegradationDb ?? 0));
  return `Other transmitters raise the threshold at ${worseReceiver(plan, hop)} by ${degradationText(hop.thresholdDegradationDb ?? 0)}, if they do not fade with the signal.`;
}

function clearanceText(plan: Plan, hop: Hop): string {
  const { atKm, clearanceM, clearanceF1 } = isBlocked(hop) ? hop.path.bare : hop.path.tightest;
  const where = `${lengthText(atKm)} from ${siteOf(plan, hop.from).name}`;
  if (clearanceM < 0 && !isBlocked(hop))
    return `The beam passes ${fixed(-clearanceM)} m into the allowance for trees and roofs, ${where}.`;
  return clearanceM < 0
    ? `The beam passes ${fixed(-clearanceM)} m too low, ${where}.`
    : `The beam clears by ${fixed(clearanceF1, 2)} of a Fresnel radius, ${where}; it needs ${plan.minClearanceF1}.`;
}

function caveats(plan: Plan, link: LinkAnalysis): string[] {
  const standard = link.hops.some((hop) => hop.path.localClimate.standard);
  const terrain = {
    checked: [],
    partial: ['Terrain is only partly checked: a gap may hide an obstacle.'],
    none: [
      plan.method === 'full'
        ? 'Terrain is not checked, only the earth’s curve.'
        : 'Terrain is not checked.',
    ],
  }[link.terrain];
  const estimated = link.hops.some(
    ({ path: { localClimate: at } }) =>
      at.rainFrom === 'estimate' || at.multipathFrom === 'estimate',
  );
  const unmeasured = link.hops.some(
    (hop) => hop.paths[hop.beam].frequencyGhz > HIGHEST_MEASURED_GHZ,
  )
    ? ` We have no field data above ${HIGHEST_MEASURED_GHZ} GHz.`
    : '';
  const own = linkOf(plan, link.id);
  return [
    ...link.hops.flatMap((hop) => spikeText(plan, hop) ?? []),
    ...new Set(link.hops.flatMap((hop) => buildingCaveats(plan, hop))),
    ...link.hops.flatMap((hop) => nullText(plan, own, hop) ?? []),
    ...equipmentCaveats(settingOf(plan, own), kitsOf(plan, own), link.hops),
    ...splitSiteTexts(plan, hasChannel(own) ? stopIds(own) : []),
    ...(link.marginDb >= 0 && link.cautiousMarginDb < 0
      ? [
          `${link.held ? 'Too slow' : 'Down'} if dust costs four times what theory gives.${unmeasured}`,
        ]
      : []),
    ...(link.pending ? ['Terrain is not read yet, so this may change.'] : terrain),
    ...(plan.method === 'full'
      ? []
      : [
          `Free space leaves out gases and diffraction. With them the margin is ${signedDb(link.otherMethodMarginDb)}.`,
        ]),
    ...(plan.method === 'full' && (standard || estimated)
      ? [
          `No local climate: ${[estimated && 'the year is an estimate', standard && 'gases use the standard atmosphere'].filter(Boolean).join(', and ')}.`,
        ]
      : []),
  ];
}

/** The answer for a link in plain words, the same in the app, the command and the report. */
export function verdictOf(plan: Plan, link: LinkAnalysis): Verdict {
  const worst = worstHop(link);
  const blocked = link.hops.find(isBlocked);
  const tightest =
    blocked ?? link.hops.find((hop) => hop.clearanceF1 === link.clearanceF1) ?? worst;
  const { oxygenDbPerKm } = worst.paths[worst.beam];
  const oxygenDb = worst.gasDb === null ? 0 : oxygenDbPerKm * worst.distanceKm;
  const oxygenToBlame =
    link.unmet.includes('storm') && oxygenDbPerKm > 1 && oxygenDb > worst.dustDb;
  const missedByStorm = chosenStorm(plan) && link.hops.every((hop) => hop.dustRuns.length === 0);
  const reasons = [
    link.obstructed &&
      (lowerAntennaText(plan, tightest) ?? clearanceText(plan, tightest)) +
        namedBuildingText(tightest),
    blocked && plan.method === 'full' && ifClearText(plan, link),
    link.marginDb < 0 && !blocked && failureText(plan, link, worst),
    link.unmet.includes('interference') && interferenceText(plan, link),
    oxygenToBlame &&
      `Oxygen is the reason: it absorbs ${fixed(oxygenDb, 0)} dB at this frequency, in any weather.`,
    missedByStorm && 'The storm’s areas do not touch this link.',
    // Said of an obstructed path, "holds" would read as a clean bill of health.
    !link.obstructed && `${holdsUntilText(link)}.`,
  ].filter((reason) => typeof reason === 'string');
  return {
    tone: blocked ? 'down' : toneOf(link),
    parts: partsOf(plan, link),
    headline: headline(plan, link, tightest),
    reasons,
    caveats: caveats(plan, link),
  };
}
