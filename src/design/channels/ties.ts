import { fillCeilings, packOf, strengthMw } from '../../analysis/interference/ceiling.ts';
import { couplingOf } from '../../analysis/interference/coupling.ts';
import { shieldingOf } from '../../analysis/interference/shielding.ts';
import type { Shielding } from '../../analysis/interference/shielding.ts';
import { noiseMwOf, portOf, stationsOf } from '../../analysis/interference/station.ts';
import type { Port } from '../../analysis/interference/station.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import { gasIn } from '../../analysis/path/hop-path.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { distanceKm } from '../../base/geo.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { fromDb, mix, toDb } from '../../base/math.ts';
import { find } from '../../plan/lookup.ts';
import { POLARISATIONS } from './problem.ts';
import type { Node, Tie } from './problem.ts';

/** An antenna, at the lowest frequency and in the clearest air that its hop could have. */
interface End {
  readonly number: number;
  readonly node: Node;
  /** One for each polarisation that its hop can take. */
  readonly ports: readonly Port[];
  /** With a ceiling over all of them. */
  readonly any: Port;
  readonly strengthMw: number;
  /** From a level at its antenna to one over its noise. */
  readonly perMw: number;
  /** What its receiver has room for, at best. */
  readonly room: number;
  /** At each anchor. */
  readonly gasesDbPerKm: readonly number[];
}

/** Two antennas that could matter to each other. */
interface Sight {
  readonly ends: readonly [End, End];
  /** The larger share of a receiver's room that it could take. */
  readonly share: number;
  /** What the ground takes at least. */
  readonly leastDb: number;
  readonly onOneMast: boolean;
}

/** A receiver with no room at all is still not troubled by less than this. */
const LEAST_ROOM = 0.002;

function endsOf({ plan, links }: Analysis, node: Node, hop: number): End[] {
  const { unit, anchorsMhz, rooms, base } = node;
  const path = find(links, unit.link)?.hops[unit.hop].path;
  if (!path) return [];
  const gasesDbPerKm = anchorsMhz.map((mhz) => {
    const gas = plan.method === 'full' && gasIn(path.localClimate, mhz / 1000);
    return gas ? gas.oxygenDbPerKm + gas.vapourDbPerKm : 0;
  });
  const carrier = {
    frequencyMhz: Math.min(...anchorsMhz),
    widthMhz: unit.band.radio.bandwidthMhz ?? null,
    partnerMhz: null,
  };
  const turns = node.free && !unit.band.dual;
  const bands = turns
    ? POLARISATIONS.map((polarisation) => ({ ...unit.band, polarisation }))
    : [unit.band];
  return stationsOf(unit.copies[0].link, unit.hop, path.ends).map((station, end) => {
    const ports = bands.map((band) => portOf(station, band, carrier, Math.min(...gasesDbPerKm)));
    const isPatterned = !!(unit.band.antennas[end].pattern ?? unit.band.antennas[end].etsiClass);
    const most = rooms.reduce(
      (room, each, at) => (at % 2 === end ? Math.max(room, each) : room),
      0,
    );
    return {
      number: 2 * hop + end,
      node,
      ports,
      any:
        turns && isPatterned
          ? portOf(station, { ...unit.band, dual: true }, carrier, ports[0].gasDbPerKm)
          : ports[0],
      strengthMw: strengthMw(ports[0]),
      perMw: fromDb(-ports[0].feederDb) / (noiseMwOf(ports[0]) ?? Infinity),
      room: Math.max(LEAST_ROOM, most - base[end]),
      gasesDbPerKm,
    };
  });
}

/** From a ceiling to a share of a receiver's room. */
const weightOf = (from: End, to: End): number => (from.strengthMw * to.perMw) / to.room;

/** Null if a true bound shows that neither takes more than `faint` of the other's room. */
function sightOf(
  shielding: Shielding | null,
  [a, b]: Sight['ends'],
  ceiling: number,
  faint: number,
): Sight | null {
  const groundDb = (share: number): number => {
    const lengthKm = distanceKm(a.any.station.at.position, b.any.station.at.position);
    return shielding?.leastDb(a.any, b.any, lengthKm, toDb(share / faint)) ?? 0;
  };
  // Among hills the ground rules out the most, and for less than the patterns cost.
  const most = ceiling * Math.max(weightOf(a, b), weightOf(b, a));
  const farDb = most < Infinity ? groundDb(most) : null;
  if (farDb !== null && most * fromDb(-farDb) <= faint) return null;
  const [from, to] = weightOf(a, b) > weightOf(b, a) ? [a, b] : [b, a];
  const { levelDbm, tx } = couplingOf(from.any, to.any, 0);
  const open = (fromDb(levelDbm + to.any.feederDb) * to.perMw) / to.room;
  const leastDb = farDb ?? (tx && open > faint ? groundDb(open) : 0);
  const share = open * fromDb(-leastDb);
  return share > faint ? { ends: [a, b], share, leastDb, onOneMast: !tx } : null;
}

/** Diffraction at any frequency of two hops, from its value at the lowest and at the highest. */
async function groundOf(
  shielding: Shielding,
  [a, b]: Sight['ends'],
): Promise<(mhz: number) => number> {
  const allMhz = [...a.node.anchorsMhz, ...b.node.anchorsMhz];
  const [lowMhz, highMhz] = [Math.min(...allMhz), Math.max(...allMhz)];
  const low = { ...a.ports[0], frequencyMhz: lowMhz, partnerMhz: highMhz };
  const high = { ...b.ports[0], frequencyMhz: highMhz, partnerMhz: lowMhz };
  const lowDb = (await shielding.between(low, { ...high, partnerMhz: highMhz })).diffractionDb;
  const highDb = (await shielding.between(high, low)).diffractionDb;
  return (mhz) => mix(lowDb, highDb, Math.log(mhz / lowMhz) / (Math.log(highMhz / lowMhz) || 1));
}

function fill(terms: number[], from: End, to: End, groundDb: (mhz: number) => number): void {
  const start = 8 * (from.number & 1);
  const perMw = to.perMw * fromDb(to.any.feederDb);
  // With no patterns it matters only whether the polarisations are crossed.
  const isPlain = [from, to].every(({ ports, any }) => ports.length === 2 && any === ports[0]);
  let [pathKm, apart] = [0, false];
  from.ports.forEach((sender, sent) =>
    to.ports.forEach((receiver, received) => {
      const at = start + 2 * sent + received;
      if (sent === 1 && isPlain) return void (terms[at] = terms[start + 1 - received]);
      const coupling = couplingOf(sender, receiver, 0);
      terms[at] = fromDb(coupling.levelDbm) * perMw;
      [pathKm, apart] = [coupling.distanceKm, !!coupling.tx];
    }),
  );
  const [{ frequencyMhz, gasDbPerKm }, far] = [from.any, to.node.anchorsMhz];
  const farDbPerKm = (mhz: number): number => {
    const first =
      Math.abs(mhz - (far[0] + far[1]) / 2) < Math.abs(mhz - (far[2] + far[3]) / 2) ? 0 : 2;
    const share = (mhz - far[first]) / (far[first + 1] - far[first] || Infinity);
    return mix(to.gasesDbPerKm[first], to.gasesDbPerKm[first + 1], Math.min(1, Math.max(0, share)));
  };
  from.node.anchorsMhz.forEach((mhz, anchor) => {
    const moreDbPerKm =
      from.gasesDbPerKm[anchor] - gasDbPerKm + farDbPerKm(mhz) - to.any.gasDbPerKm;
    terms[start + 4 + anchor] = apart
      ? (frequencyMhz / mhz) ** 2 * fromDb(-groundDb(mhz) - (pathKm * moreDbPerKm) / 2)
      : 1;
  });
}

export interface Rigour {
  /** The share of a receiver's room under which a transmitter is left to the final check. */
  readonly faint: number;
  /** How many of the strongest paths have their terrain read. The rest count at their bound. */
  readonly profiles: number;
}

/** Fills in what each hop sends and hears. True if no path had to be counted at a bound. */
export async function tie(
  survey: Survey,
  analysis: Analysis,
  nodes: readonly Node[],
  { faint, profiles }: Rigour,
  job: Job,
): Promise<boolean> {
  const [pace, shielding] = [pacer(job), shieldingOf(survey, analysis.plan)];
  const ends = nodes.flatMap((node, hop) => endsOf(analysis, node, hop));
  const sights: Sight[] = [];
  const [pack, ceilings] = [packOf(ends.map(({ any }) => any)), new Float64Array(ends.length)];
  for (const a of ends) {
    if (!a.node.free) continue;
    await pace((0.5 * a.number) / ends.length);
    fillCeilings(pack, packOf([a.any]), ceilings);
    for (let i = 0; i < ends.length; i++) {
      const b = ends[i];
      if (b.node === a.node || (b.node.free && b.number < a.number)) continue;
      if (ceilings[i] * Math.max(weightOf(a, b), weightOf(b, a)) <= faint) continue;
      const sight = sightOf(shielding, [a, b], ceilings[i], faint);
      if (sight) sights.push(sight);
    }
  }
  sights.sort((a, b) => b.share - a.share);

  const ties = new Map<number, Tie>();
  const tieOf = (from: End, to: End): Tie => {
    const sender = from.number >> 1;
    const key = sender * ends.length + to.number;
    const known = ties.get(key);
    if (known) return known;
    const made = { sender, receiverEnd: to.number, terms: Array<number>(16).fill(0) };
    ties.set(key, made);
    from.node.sends.push(made);
    to.node.hears.push(made);
    return made;
  };
  let [wanted, done] = [0, 0];
  for (const { ends: pair, leastDb, onOneMast } of sights) {
    if (++done % 16 === 0) await pace(0.5 + (0.5 * done) / sights.length);
    const isRead = shielding && !onOneMast && wanted++ < profiles;
    const groundDb = isRead ? await groundOf(shielding, pair) : () => leastDb;
    fill(tieOf(pair[0], pair[1]).terms, pair[0], pair[1], groundDb);
    fill(tieOf(pair[1], pair[0]).terms, pair[1], pair[0], groundDb);
  }
  return wanted <= profiles;
}
