import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { pacer, stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { mastFinder } from '../../plan/masts.ts';
import { find } from '../../plan/lookup.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Link } from '../../plan/types.ts';
import { overlapping, setChannelOf } from './bands.ts';
import { POLARISATIONS, levelFor } from './problem.ts';
import type { Node, Problem } from './problem.ts';
import { freeRooms, lossesDb, missesAlone, setRooms, sharedYearOf } from './rooms.ts';
import type { YearPart } from './rooms.ts';
import { Spare } from './spare.ts';
import { Spectrum } from './spectrum.ts';
import { tie } from './ties.ts';
import type { Rigour } from './ties.ts';
import { isLocked } from './units.ts';
import type { Unit } from './units.ts';

export interface Scene {
  readonly survey: Survey;
  /** The plan as it stands. */
  readonly analysis: Analysis;
  readonly units: readonly Unit[];
  /** The hops to tune, each with its channels. Others that have no channel take no part. */
  readonly free: ReadonlyMap<Unit, readonly Pair[]>;
  /** True for a link that must meet its requirement afterwards. */
  guards(link: Link): boolean;
}

export interface Posed extends Problem {
  /** False if some paths count at a bound, so that a better plan could have been missed. */
  readonly exact: boolean;
}

/** A mask reaches this many widths from its centre. */
const REACH_WIDTHS = 2.5;
/** Up to this many hops to tune, next to nothing is left to the final check. */
const FEW_HOPS = 60;
const MOST_PROFILES = 2500;

function spanOf({ analysis, free }: Scene, unit: Unit, reachWidths = 0): Pair {
  const allMhz = (free.get(unit) ?? [setChannelOf(analysis.plan, unit).pair]).flat();
  const edgeMhz = reachWidths * (unit.band.radio.bandwidthMhz ?? 0);
  return [Math.min(...allMhz) - edgeMhz, Math.max(...allMhz) + edgeMhz];
}

/** Hops affect each other through the air, or by sharing a link's year. */
function groupsOf(scene: Scene): Unit[][] {
  const { analysis, units, free } = scene;
  const live = units.filter((unit) => unit.setMhz || free.has(unit));
  let groups = overlapping(live, (unit) => spanOf(scene, unit, REACH_WIDTHS)).filter((group) =>
    group.some((unit) => free.has(unit)),
  );
  if (!analysis.plan.requireAvailability) return groups;
  const relaysIn = (group: Unit[]): Link[] =>
    group.flatMap(({ copies }) => copies.flatMap(({ link }) => (link.via.length > 0 ? link : [])));
  for (const link of new Set(groups.flatMap(relaysIn))) {
    const over = groups.filter((group) =>
      group.some(({ copies }) => copies.some((copy) => copy.link === link)),
    );
    if (over.length > 1 && scene.guards(link))
      groups = [...groups.filter((group) => !over.includes(group)), over.flat()];
  }
  return groups;
}

async function pose(scene: Scene, units: Unit[], rigour: Rigour, job: Job): Promise<Posed> {
  const { survey, analysis, free } = scene;
  const { plan } = analysis;
  const [spectrum, pace] = [new Spectrum(), pacer(stage(job, 0, 0.2))];
  const bands = overlapping(units, (unit) => spanOf(scene, unit));
  const bandOf = new Map(bands.flatMap((band, index) => band.map((unit) => [unit, index])));
  const [masts, spotOf] = [new Map<string, number>(), mastFinder(plan)];
  const mastOf = (unit: Unit, end: number): number => {
    const [own, far] = [unit.sites[end], unit.sites[1 - end]];
    const key = `${bandOf.get(unit)} ${spotOf(own) === spotOf(far) ? own : spotOf(own)}`;
    return masts.get(key) ?? masts.set(key, masts.size).size - 1;
  };

  const nodes: Node[] = [];
  const relays = new Map<Link, YearPart[]>();
  for (const unit of units) {
    await pace(nodes.length / units.length);
    const spares: Spare[] = [];
    for (const copy of unit.copies) {
      const hop = scene.guards(copy.link) && find(analysis.links, copy.link.id)?.hops[copy.hop];
      if (!hop) continue;
      const spare = await Spare.of(survey, plan, copy.link, hop);
      spares.push(spare);
      const part = { copy, spare, hop: nodes.length, asItStands: hop };
      if (plan.requireAvailability && copy.link.via.length > 0)
        relays.set(copy.link, [...(relays.get(copy.link) ?? []), part]);
    }
    const [pairs, lostDb] = [free.get(unit), lossesDb(analysis, unit)];
    const tunings = pairs ? spectrum.ofFree(unit, pairs) : spectrum.ofSet(plan, unit);
    nodes.push({
      unit,
      free: !!pairs,
      ...tunings,
      polarisation: pairs ? POLARISATIONS.indexOf(unit.band.polarisation) : 0,
      rooms: pairs ? freeRooms(plan, unit, tunings, spares) : setRooms(plan, unit, lostDb, spares),
      base: [levelFor(lostDb[0]), levelFor(lostDb[1])],
      masts: [mastOf(unit, 0), mastOf(unit, 1)],
      sends: [],
      hears: [],
      years: [],
      missesAlone: () => missesAlone(unit, tunings, spares),
    });
  }
  for (const [link, parts] of relays) {
    const others = find(analysis.links, link.id)?.hops.filter(
      ({ index }) => !parts.some(({ copy }) => copy.hop === index),
    );
    const year = sharedYearOf(plan, nodes, parts, others ?? []);
    if (year) for (const hop of year.hops) nodes[hop].years.push(year);
  }

  const exact = await tie(survey, analysis, nodes, rigour, stage(job, 0.2, 1));
  const held = nodes.flatMap((node) =>
    node.free || isLocked(node.unit) ? [] : node.values[0].channel,
  );
  const { channels, passed } = spectrum;
  return { nodes, channels, masts: masts.size, held: new Set(held), passed, exact };
}

/** One problem for each group of hops that can be tuned apart from the others. */
export async function problemsOf(scene: Scene, job: Job): Promise<Posed[]> {
  const groups = groupsOf(scene);
  const sizes = groups.map((group) => group.filter((unit) => scene.free.has(unit)).length);
  const problems: Posed[] = [];
  for (const [index, group] of groups.entries()) {
    const [start, share] = [sum(sizes.slice(0, index)) / sum(sizes), sizes[index] / sum(sizes)];
    const rigour = {
      faint: sizes[index] <= FEW_HOPS ? 0.001 : 0.04,
      profiles: Math.max(MOST_PROFILES * share, MOST_PROFILES / 5),
    };
    problems.push(await pose(scene, group, rigour, stage(job, start, start + share)));
  }
  return problems;
}
