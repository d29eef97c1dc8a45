import type { Analysis } from '../../analysis/link/evaluator.ts';
import { sum, toDb } from '../../base/math.ts';
import type { Refit } from '../../plan/channel-edits.ts';
import {
  antennaName,
  antennasOf,
  defined,
  find,
  hopHeightsM,
  numbering,
} from '../../plan/lookup.ts';
import { modesOf, tunesToAll } from '../../plan/modes.ts';
import { TYPICAL_RADIOS, typicalDishes } from '../../plan/presets.ts';
import { channelsOf, channelsOn, knownRastersFor } from '../../plan/radio-channels.ts';
import { sameBand } from '../../plan/radio-edits.ts';
import type { Pair } from '../../plan/rasters.ts';
import { antennasFor, stockOf } from '../../plan/stock.ts';
import type { Antenna, EtsiClass, Plan, Radio } from '../../plan/types.ts';
import type { Board } from './board.ts';
import { mildestFirst } from './causes.ts';
import type { Step } from './result.ts';
import { changesTo, isLocked, refOf } from './units.ts';
import type { Unit } from './units.ts';

/** A change that might let a hop in. Each function here lists those of one kind, the least first. */
export interface Change {
  readonly step: Step;
  readonly refit: Refit;
  /** In place of its radio's channels. */
  readonly pairs?: readonly Pair[];
}

const MOST_SIZES = 5;
const MOST_BANDS = 4;
const MAST_STEPS_M = [1, 2, 5, 10];

/** The plan's own for a band, the weakest first, and then any typical ones that are larger. */
function dishesFor(plan: Plan, frequencyGhz: number): Antenna[] {
  const own = antennasFor(stockOf(plan), frequencyGhz).sort((a, b) => a.gainDbi - b.gainDbi);
  const topDbi = own.at(-1)?.gainDbi ?? -Infinity;
  const typical = typicalDishes(frequencyGhz).filter(({ gainDbi }) => gainDbi > topDbi + 1);
  return [...own, ...typical.map((dish) => find(antennasOf(plan), dish.id) ?? dish)];
}

/** The smaller dish grows by one size at a time. */
export function largerDishes(plan: Plan, unit: Unit): Change[] {
  const dishes = dishesFor(plan, unit.band.radio.frequencyGhz);
  const changes: Change[] = [];
  for (let now = [...unit.band.antennas]; changes.length < MOST_SIZES;) {
    const end = Number(now[1].gainDbi < now[0].gainDbi);
    const larger = dishes.find(({ gainDbi }) => gainDbi > now[end].gainDbi + 0.5);
    if (!larger) break;
    now = now.with(end, larger);
    const hops = changesTo(unit, { antennas: [now[0].id || null, now[1].id || null] });
    changes.push({
      step: { kind: 'dish', hop: refOf(unit), antennas: now },
      refit: { hops, antennas: now.filter(({ id }) => id) },
    });
  }
  return changes;
}

export function higherMasts(plan: Plan, unit: Unit): Change[] {
  const [fromM, toM] = hopHeightsM(plan, unit.copies[0].link)[unit.hop];
  return MAST_STEPS_M.map((byM) => ({
    step: { kind: 'mast', byM },
    refit: { hops: changesTo(unit, {}, [fromM + byM, toM + byM]) },
  }));
}

/** A dish of the same gain in a class, at no known price. */
function inClass(plan: Plan, antenna: Antenna, etsiClass: EtsiClass): Antenna {
  if (antenna.etsiClass === etsiClass && !antenna.pattern) return antenna;
  const name = `${antennaName(antenna).replace(/, class \w+$/, '')}, class ${etsiClass}`;
  const made = defined({ ...antenna, name, etsiClass, pattern: undefined, price: undefined });
  const twin = antennasOf(plan).find((each) => each.name === name && each.gainDbi === made.gainDbi);
  const stem = `${antenna.id || `dish-${antenna.gainDbi}`}-class-${etsiClass}`;
  const ids = antennasOf(plan).map(({ id }) => id);
  return twin ?? { ...made, id: ids.includes(stem) ? numbering(`${stem}-`, ids)() : stem };
}

export function betterClasses(plan: Plan, unit: Unit, neighbours: readonly Unit[]): Change[] {
  const sets = neighbours.length > 0 ? [[unit], [unit, ...neighbours]] : [[unit]];
  return sets.flatMap((units) =>
    (['3', '4'] as const).map((etsiClass): Change => {
      const fitted = units.map(({ band }) =>
        band.antennas.map((antenna) => inClass(plan, antenna, etsiClass)),
      );
      const hops = units.flatMap((each, at) =>
        changesTo(each, { antennas: [fitted[at][0].id, fitted[at][1].id] }),
      );
      return {
        step: { kind: 'class', hops: units.map(refOf), etsiClass },
        refit: { hops, antennas: fitted.flat() },
      };
    }),
  );
}

/** The unlocked hops that a hop would trouble, or be troubled by, on its best channel. */
export function neighboursOf(board: Board, hop: number): Unit[] {
  const hops = (mildestFirst(board, hop).at(0)?.excesses ?? []).flatMap(
    ({ end, room, senders }) => [
      end >> 1,
      ...senders.flatMap((sender) => (sender.level > room / 4 ? sender.hop : [])),
    ],
  );
  return [...new Set(hops)]
    .flatMap((other) => (other === hop ? [] : board.problem.nodes[other].unit))
    .filter((unit) => !isLocked(unit));
}

const MOST_POWER_TRIES = 3;

/** For each value, the cuts that bring every receiver within its room, if the margins can bear them. */
export function lessPower({ plan, links }: Analysis, board: Board, hop: number): Change[] {
  const { nodes } = board.problem;
  const spareDb = ({ copies }: Unit): number =>
    Math.min(...copies.map((copy) => find(links, copy.link.id)?.hops[copy.hop].marginDb ?? 0)) -
    plan.targetMarginDb;
  const changes = new Map<string, Change & { totalDb: number }>();
  for (const { excesses } of mildestFirst(board, hop)) {
    const cutsDb = new Map<Unit, number>();
    for (const { load, room, senders } of excesses) {
      const loud = senders.filter(({ level }) => level > room / 10 || senders.length === 1);
      const left = room - loud.reduce((rest, { level }) => rest - level, load);
      for (const { hop: sender, level } of loud.length > 0 ? loud : senders.slice(0, 1)) {
        const cutDb = left > 0 ? Math.ceil(toDb((level * loud.length) / left) + 0.3) : Infinity;
        const { unit } = nodes[sender];
        if (cutDb > (cutsDb.get(unit) ?? 0)) cutsDb.set(unit, cutDb);
      }
    }
    const cuts = [...cutsDb].map(([unit, cutDb]) => {
      const { least, modes, sparePowerDb } = unit.band;
      const powersDbm = [least, ...modes].map((level) => level.txPowerDbm);
      const mostDbm = Math.max(...powersDbm) + sparePowerDb;
      // A cap takes nothing from a mode that is under it already.
      const costDb = cutDb - (mostDbm - Math.min(...powersDbm));
      return { unit, cutDb, mostDbm, txPowerDbm: Math.floor(mostDbm - cutDb), costDb };
    });
    if (
      cuts.length === 0 ||
      cuts.some(({ unit, costDb }) => isLocked(unit) || costDb > spareDb(unit))
    )
      continue;
    const hops = cuts.map(({ unit, txPowerDbm, mostDbm }) => ({
      ...refOf(unit),
      txPowerDbm,
      wasDbm: mostDbm,
    }));
    changes.set(JSON.stringify(hops), {
      step: { kind: 'power', hops },
      refit: { hops: cuts.flatMap(({ unit, txPowerDbm }) => changesTo(unit, { txPowerDbm })) },
      totalDb: sum(cuts.map(({ cutDb }) => cutDb)),
    });
  }
  return [...changes.values()].sort((a, b) => a.totalDb - b.totalDb).slice(0, MOST_POWER_TRIES);
}

const BEYOND = [1, 2, 3, 4, -1, -2, -3, -4];

/** Channels that its radio lacks: those of its band's rasters, or else the next beyond its own list. */
export function otherChannels(
  plan: Plan,
  { band: { radio } }: Unit,
  own: readonly Pair[],
): Pair[][] {
  const { bandwidthMhz: widthMhz = 0, channelsMhz } = radio;
  const usual = channelsOf(plan, { ...radio, channelsMhz: undefined });
  const known = knownRastersFor(radio).flatMap((raster) => {
    const found = channelsOn([raster], widthMhz, 'shamal');
    return found && found.slotMhz < 1.5 * widthMhz ? [found.pairs] : [];
  });
  const [first, last] = [own[0], own[own.length - 1]];
  const beyond = BEYOND.map((steps): Pair => {
    const [lowMhz, highMhz] = steps > 0 ? last : first;
    return [lowMhz + steps * widthMhz, highMhz + steps * widthMhz];
  }).filter(([lowMhz, highMhz]) => lowMhz < first[1] - widthMhz && highMhz > last[0] + widthMhz);
  const lists = [...('pairs' in usual ? [usual.pairs] : []), ...known];
  const isNew = (pair: Pair): boolean =>
    tunesToAll(radio, pair) && own.every(([lowMhz]) => Math.abs(lowMhz - pair[0]) > 0.9 * widthMhz);
  return (lists.length === 0 && channelsMhz ? [beyond] : lists)
    .map((pairs) => pairs.filter(isNew))
    .filter((pairs) => pairs.length > 0);
}

/** For each of the nearest other bands, the plan's own radios first: its dishes from the smallest up. */
export function otherBands(plan: Plan, unit: Unit): Change[][] {
  const { radio: own, dual } = unit.band;
  const apart = (radio: Radio): number =>
    Math.abs(Math.log(radio.frequencyGhz / own.frequencyGhz)) +
    Math.abs(Math.log((radio.bandwidthMhz ?? 1) / (own.bandwidthMhz ?? 1))) / 2;
  const names = unit.copies.flatMap(({ link }) => link.modulation ?? []);
  const serves = (radio: Radio): boolean =>
    !sameBand(radio.frequencyGhz, own.frequencyGhz) &&
    'pairs' in channelsOf(plan, radio) &&
    (modesOf(radio).length > 0 || (!dual && modesOf(own).length === 0)) &&
    names.every((name) => modesOf(radio).some((mode) => mode.name === name));
  const [mine, typical] = [
    plan.radios,
    TYPICAL_RADIOS.filter(({ id }) => !find(plan.radios, id)),
  ].map((radios) =>
    radios
      .filter(serves)
      .sort((a, b) => apart(a) - apart(b))
      .filter(
        (radio, at, all) => all.findIndex((r) => r.frequencyGhz === radio.frequencyGhz) === at,
      )
      .slice(0, MOST_BANDS),
  );
  return [...mine, ...typical].map((radio) =>
    dishesFor(plan, radio.frequencyGhz).map((dish) => ({
      step: { kind: 'band', radio, antennas: [dish, dish] },
      refit: {
        hops: changesTo(unit, { radio: radio.id, antennas: [dish.id, dish.id] }),
        radios: [radio],
        antennas: [dish],
      },
    })),
  );
}
