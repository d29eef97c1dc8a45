import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { missesYear } from '../../analysis/link/requirement.ts';
import { availabilityPct, causesOver, knownOutage } from '../../analysis/outage/year.ts';
import type { Causes } from '../../analysis/outage/year.ts';
import type { Need } from '../../analysis/results.ts';
import { find, maxDegradationDbOf } from '../../plan/lookup.ts';
import type { Plan, Polarisation } from '../../plan/types.ts';
import { degradationDb } from '../../propagation/receiver.ts';
import { POLARISATIONS, levelFor } from './problem.ts';
import type { Node, SharedYear, Value } from './problem.ts';
import type { Spare } from './spare.ts';
import type { Tunings } from './spectrum.ts';
import type { Copy, Unit } from './units.ts';

/** What a receiver that is over the limit already may yet lose. */
const NEXT_TO_NOTHING_DB = 0.01;
const YEAR_STEP_DB = 0.005;

/** True if a link has a requirement to lose. Being over the limit already takes nothing from that. */
export const isSound = ({ unmet }: LinkAnalysis): boolean =>
  unmet.every((need) => need === 'interference');

export const ceilingDb = (plan: Plan, beforeDb: number): number =>
  beforeDb > maxDegradationDbOf(plan) ? beforeDb + NEXT_TO_NOTHING_DB : maxDegradationDbOf(plan);

/** What interference costs the receiver at each end of a hop. */
export function lossesDb(
  { links }: Pick<Analysis, 'links'>,
  unit: Pick<Unit, 'link' | 'hop' | 'setMhz'>,
): [number, number] {
  const paths = find(links, unit.link)?.hops[unit.hop].paths ?? [];
  const [there = 0, back = 0] = (unit.setMhz ?? []).map((_, end) => paths[end].degradationDb ?? 0);
  return [back, there];
}

const turnOf = ({ band, setMhz }: Unit, index: number): Polarisation | undefined =>
  band.dual || setMhz ? undefined : POLARISATIONS[index];

/** Each receiver of a hop to be tuned may lose the limit, or what the links over it can spare. */
export function freeRooms(
  plan: Plan,
  unit: Unit,
  { values, anchorsMhz }: Tunings,
  spares: readonly Spare[],
): Float64Array {
  const limitDb = maxDegradationDbOf(plan);
  const rooms = new Float64Array(2 * values.length).fill(levelFor(limitDb));
  for (const spare of spares) {
    // Horizontal loses the more in rain, and the two ends of the band are its worst.
    const worst = spare.outcome([anchorsMhz[0], anchorsMhz[3]], turnOf(unit, 0), [
      limitDb,
      limitDb,
    ]);
    if (worst.unmet.length === 0) continue;
    for (const half of [0, 1]) {
      const allMhz = [...new Set(values.map(({ pair }) => pair[half]))].sort((a, b) => a - b);
      const sparesDb = (unit.band.dual ? [0] : [0, 1]).map((polarisation) =>
        spare.sparesDb(allMhz, turnOf(unit, polarisation)),
      );
      for (const { index, pair, polarisation, highEnd } of values) {
        const at = 2 * index + (half === 0 ? highEnd : 1 - highEnd);
        rooms[at] = Math.min(
          rooms[at],
          levelFor(sparesDb[polarisation][allMhz.indexOf(pair[half])]),
        );
      }
    }
  }
  return rooms;
}

export function missesAlone(unit: Unit, { anchorsMhz }: Tunings, spares: readonly Spare[]): Need[] {
  const [lowest, highest] = [0, 1].map((at) => {
    const pair = [anchorsMhz[at], anchorsMhz[2 + at]];
    return [...new Set(spares.flatMap((spare) => spare.outcome(pair, turnOf(unit, 1)).unmet))];
  });
  return highest.length > 0 && (highest.length < lowest.length || lowest.length === 0)
    ? highest
    : lowest;
}

export function setRooms(
  plan: Plan,
  { setMhz = [] }: Unit,
  beforeDb: readonly number[],
  spares: readonly Spare[],
): Float64Array {
  return Float64Array.from(beforeDb, (lostDb, end) => {
    const mhz = setMhz.at(1 - end);
    if (mhz === undefined) return Infinity;
    const sparesDb = spares.map((spare) => spare.sparesDb([mhz], undefined)[0]);
    const mostDb = lostDb > maxDegradationDbOf(plan) ? [] : sparesDb;
    return levelFor(Math.max(lostDb, Math.min(ceilingDb(plan, lostDb), ...mostDb)));
  });
}

export interface YearPart {
  readonly copy: Copy;
  readonly spare: Spare;
  /** Its place in the problem. */
  readonly hop: number;
  readonly asItStands: Causes;
}

/** Null if the link keeps its year even with every hop at its worst. Its `others` stay as they are. */
export function sharedYearOf(
  plan: Plan,
  nodes: readonly Node[],
  parts: readonly YearPart[],
  others: readonly Causes[],
): SharedYear | null {
  const meets = (years: readonly Causes[]): boolean => {
    const outage = years.length > 0 ? knownOutage(causesOver([...years, ...others])) : null;
    return !missesYear(plan, { availabilityPct: availabilityPct(outage) });
  };
  const worst = parts.map(({ spare, hop, asItStands }) => {
    const { unit, anchorsMhz, base } = nodes[hop];
    const mostDb = ceilingDb(plan, degradationDb(Math.max(...base)));
    const ends = [anchorsMhz[0], anchorsMhz[3]];
    return spare.outcome(ends, turnOf(unit, 0), [mostDb, mostDb]).year ?? asItStands;
  });
  if (meets(worst)) return null;

  const known = parts.map(() => new Map<string, Causes>());
  const yearOn = (part: number, value: Value, loads: ArrayLike<number>): Causes => {
    const { spare, hop, asItStands } = parts[part];
    const { unit, base } = nodes[hop];
    // Both ends have one budget, so each frequency is judged with what its receiver loses.
    const sentMhz = unit.setMhz ?? (value.highEnd === 1 ? value.pair : value.pair.toReversed());
    const lostDb = sentMhz.map((_, end) => {
      const [beforeDb, nowDb] = [base[1 - end], loads[2 * hop + 1 - end]].map(degradationDb);
      return beforeDb + YEAR_STEP_DB * Math.round((nowDb - beforeDb) / YEAR_STEP_DB);
    });
    const key = `${value.index} ${lostDb.join()}`;
    const year =
      known[part].get(key) ??
      spare.outcome(sentMhz, turnOf(unit, value.polarisation), lostDb).year ??
      asItStands;
    known[part].set(key, year);
    return year;
  };
  return {
    hops: parts.map(({ hop }) => hop),
    holds: (values, loads, settled) =>
      meets(
        parts.flatMap(({ hop, asItStands }, part) => {
          const value = values[hop];
          if (value) return yearOn(part, value, loads);
          return settled ? asItStands : [];
        }),
      ),
  };
}
