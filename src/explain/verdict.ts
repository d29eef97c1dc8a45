import { isBlocked } from '../analysis/budget/status.ts';
import type { Hop } from '../analysis/link/hop.ts';
import { worstHop } from '../analysis/link/link.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import type { Figures, Status } from '../analysis/results.ts';
import { fixed, lengthText, signedDb } from '../base/text.ts';
import { chosenStorm, hopName, siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { availabilityOf } from './availability.ts';

export interface Verdict {
  /** The class to show it in. An obstructed link is never shown as healthy. */
  readonly tone: Status;
  readonly headline: string;
  readonly reasons: readonly string[];
  /** What the answer leaves out, or must not be read without. */
  readonly caveats: readonly string[];
}

const HIGHEST_MEASURED_GHZ = 40;

/** A shortfall is rounded up, so that it never reads 0.0 dB. */
const shortDb = (amountDb: number): string => `${fixed(Math.max(amountDb, 0.1))} dB`;

export function toneOf({ status, obstructed, clearanceF1 }: Figures): Status {
  if (!obstructed || status === 'down') return status;
  return (clearanceF1 ?? 0) < 0 ? 'down' : 'marginal';
}

/** Rounded up, so that a link is never said to hold in dust that takes it down. */
export function criticalVisibilityText(visibilityKm: number): string {
  const stepKm = 10 ** (Math.floor(Math.log10(visibilityKm)) - 1);
  return lengthText(Math.ceil(visibilityKm / stepKm) * stepKm, 2);
}

export function holdsUntilText({ criticalVisibilityKm }: Figures): string {
  return criticalVisibilityKm === null
    ? 'Down even in clear air'
    : `Holds until visibility falls below ${criticalVisibilityText(criticalVisibilityKm)}`;
}

function blocker({ path }: Hop): string {
  const { atKm } = path.tightest;
  const obstacle = path.obstacles.find(
    (span) => atKm >= span.startKm - 0.001 && atKm <= span.endKm + 0.001,
  );
  if (obstacle) return obstacle.type === 'trees' ? 'trees' : 'a building';
  return path.terrain === 'none' ? 'the earth’s curve' : 'terrain';
}

function headline(plan: Plan, link: LinkAnalysis, tightest: Hop): string {
  const { marginDb } = link;
  if (isBlocked(link)) return `Blocked by ${blocker(tightest)}`;
  if (marginDb < 0) return `Down, ${shortDb(-marginDb)} short`;
  if (link.obstructed) return `Too close to ${blocker(tightest)}`;
  if (marginDb < plan.targetMarginDb)
    return `Up, but ${shortDb(plan.targetMarginDb - marginDb)} under target`;
  return `Holds, with ${fixed(marginDb)} dB of margin`;
}

function failureText(plan: Plan, link: LinkAnalysis, hop: Hop): string {
  const failsKm = hop.segments[hop.segments.length - 1].startKm - hop.offsetKm;
  const subject = link.hops.length > 1 ? `The hop ${hopName(plan, hop)}` : 'The signal';
  const needed = `${shortDb(plan.targetMarginDb - hop.marginDb)} more would reach the ${plan.targetMarginDb} dB target`;
  return `${subject} fails after ${lengthText(failsKm)} of ${lengthText(hop.distanceKm)}; ${needed}.`;
}

function clearanceText(plan: Plan, hop: Hop): string {
  const { atKm, clearanceM, clearanceF1 } = hop.path.tightest;
  const where = `${lengthText(atKm)} from ${siteOf(plan, hop.from).name}`;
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
  // A link can hold in the chosen storm and still be down too often in rain.
  const availability = availabilityOf(link, plan.availabilityTargetPct);
  const unmeasured =
    link.hops[0].path.frequencyGhz > HIGHEST_MEASURED_GHZ
      ? ` We have no field data above ${HIGHEST_MEASURED_GHZ} GHz.`
      : '';
  return [
    ...(link.marginDb >= 0 && link.cautiousMarginDb < 0
      ? [`Down if dust costs four times what theory gives, as was measured in Riyadh.${unmeasured}`]
      : []),
    ...(link.status !== 'down' && !link.obstructed && availability.met === false
      ? [availability.text]
      : []),
    ...(link.pending ? ['Terrain is not read yet, so this may change.'] : terrain),
    ...(plan.method === 'full'
      ? []
      : [
          `Free space leaves out gases and diffraction. With them the margin is ${signedDb(link.otherMethodMarginDb)}.`,
        ]),
    ...(plan.method === 'full' && standard
      ? ['No local climate: gases use the standard atmosphere.']
      : []),
  ];
}

/** The answer for a link in plain words, the same in the app, the command and the report. */
export function verdictOf(plan: Plan, link: LinkAnalysis): Verdict {
  const worst = worstHop(link);
  const tightest = link.hops.find((hop) => hop.clearanceF1 === link.clearanceF1) ?? worst;
  const oxygenDb = worst.gasDb === null ? 0 : worst.path.oxygenDbPerKm * worst.distanceKm;
  const oxygenToBlame =
    !link.meetsTarget && worst.path.oxygenDbPerKm > 1 && oxygenDb > worst.dustDb;
  const missedByStorm = chosenStorm(plan) && link.hops.every((hop) => hop.dustRuns.length === 0);
  const reasons = [
    link.obstructed && clearanceText(plan, tightest),
    link.marginDb < 0 && !isBlocked(link) && failureText(plan, link, worst),
    oxygenToBlame &&
      `Oxygen is the reason: it absorbs ${fixed(oxygenDb, 0)} dB at this frequency, in any weather.`,
    missedByStorm && 'The storm’s areas do not touch this link.',
    // Said of an obstructed path, "holds" would read as a clean bill of health.
    !link.obstructed && `${holdsUntilText(link)}.`,
  ].filter((reason) => typeof reason === 'string');
  return {
    tone: toneOf(link),
    headline: headline(plan, link, tightest),
    reasons,
    caveats: caveats(plan, link),
  };
}
