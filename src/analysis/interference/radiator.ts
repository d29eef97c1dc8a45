import { RADIANS_PER_DEGREE, countWhile, fromDb, interpolate, mix } from '../../base/math.ts';
import type { Bearing } from '../../base/space.ts';
import type { Antenna, Cut, Polarisation } from '../../plan/types.ts';
import { referenceGainDbi, wavelengthsAcross } from '../../propagation/dish.ts';
import { etsiEnvelope } from '../../propagation/etsi.ts';
import type { Envelope } from '../../propagation/etsi.ts';
import { USUAL_XPD_DB } from '../budget/dual.ts';
import type { PatternSource } from './cases.ts';

export interface Gains {
  readonly coDbi: number;
  readonly crossDbi: number;
  /** False where the cross-polar gain is only what the antenna's discrimination on its axis implies. */
  readonly crossKnown: boolean;
  readonly pattern: PatternSource;
}

/** A cut that leaves out more of the circle than this says nothing about the rest. */
const WIDEST_GAP_DEG = 60;

function lossOnDb({ points }: Cut, signedDeg: number): number | undefined {
  const [first, last] = [points[0], points[points.length - 1]];
  // A cut of one side stands for both.
  const side = first[0] >= 0 ? 1 : last[0] <= 0 ? -1 : 0;
  const angleDeg = side === 0 ? signedDeg : side * Math.abs(signedDeg);
  if (angleDeg < first[0] || angleDeg > last[0]) {
    const gapDeg = 360 - last[0] + first[0];
    const pastDeg = (angleDeg - last[0] + 360) % 360;
    return gapDeg <= WIDEST_GAP_DEG ? mix(last[1], first[1], pastDeg / gapDeg) : undefined;
  }
  const next = countWhile(points, (point) => point[0] < angleDeg);
  if (next === 0) return first[1];
  const [[fromDeg, startDb], [toDeg, endDb]] = [points[next - 1], points[next]];
  return mix(startDb, endDb, (angleDeg - fromDeg) / (toDeg - fromDeg));
}

const isCrossed = ({ polarisation }: Cut): boolean =>
  polarisation === 'HV' || polarisation === 'VH';

/** For each plane, the cuts of one polarisation, or failing those of any. */
function cutsFor(cuts: readonly Cut[], polarisation: Polarisation, crossed: boolean): Cut[][] {
  return (['azimuth', 'elevation'] as const).map((plane) => {
    const all = cuts.filter((cut) => cut.plane === plane && isCrossed(cut) === crossed);
    const own = all.filter((cut) => cut.polarisation?.[0] === polarisation);
    return own.length > 0 ? own : all;
  });
}

/** Each plane's loss at the whole angle off the axis, weighted by how near the direction is to that plane. */
function lossTowardsDb([azimuth, elevation]: Cut[][], bearing: Bearing): number | undefined {
  const { offAxisDeg, right, up } = bearing;
  const leastDb = (cuts: Cut[], side: number): number =>
    Math.min(...cuts.map((cut) => lossOnDb(cut, side < 0 ? -offAxisDeg : offAxisDeg) ?? Infinity));
  const [acrossDb, aboveDb] = [leastDb(azimuth, right), leastDb(elevation, up)];
  if (acrossDb === Infinity) return undefined;
  return aboveDb === Infinity ? acrossDb : mix(acrossDb, aboveDb, up * up);
}

const ETSI_FROM_DEG = 5;
/** The ceiling's steps are even in the sine of half the angle, which needs no trigonometry to look up. */
export const CEILING_STEPS = 256;

/** An antenna's gain in every direction, on one polarisation. */
export class Radiator {
  readonly #antenna: Antenna;
  readonly #frequencyGhz: number;
  readonly #envelope: Envelope | undefined;
  readonly #cuts: { co: Cut[][]; cross: Cut[][] } | undefined;
  /** For each step, a ratio that neither of its gains passes from that angle on. */
  readonly ceiling = new Float64Array(CEILING_STEPS + 1);
  readonly hasCrossPattern: boolean;

  constructor(antenna: Antenna, frequencyGhz: number, polarisation: Polarisation) {
    const { etsiClass, pattern } = antenna;
    this.#antenna = antenna;
    this.#frequencyGhz = frequencyGhz;
    this.#envelope = etsiClass && etsiEnvelope(etsiClass, frequencyGhz, polarisation);
    const cuts = pattern?.map((cut) => ({
      ...cut,
      points: cut.points.toSorted((a, b) => a[0] - b[0]),
    }));
    this.#cuts = cuts && {
      co: cutsFor(cuts, polarisation, false),
      cross: cutsFor(cuts, polarisation, true),
    };
    this.hasCrossPattern = !!this.#envelope || !!pattern?.some(isCrossed);
    this.#fillCeiling(cuts ?? []);
  }

  towards(bearing: Bearing): Gains {
    const { gainDbi, xpdDb = USUAL_XPD_DB } = this.#antenna;
    const coLossDb = this.#cuts && lossTowardsDb(this.#cuts.co, bearing);
    if (!this.#cuts || coLossDb === undefined) return this.#reference(bearing.offAxisDeg);
    const crossLossDb = lossTowardsDb(this.#cuts.cross, bearing);
    return {
      coDbi: gainDbi - coLossDb,
      crossDbi: gainDbi - (crossLossDb ?? Math.max(coLossDb, xpdDb)),
      crossKnown: crossLossDb !== undefined,
      pattern: 'own',
    };
  }

  #reference(offAxisDeg: number): Gains {
    const { gainDbi, xpdDb = USUAL_XPD_DB } = this.#antenna;
    const ituDbi = Math.min(
      gainDbi,
      referenceGainDbi(this.#frequencyGhz, gainDbi, wavelengthsAcross(gainDbi), offAxisDeg),
    );
    if (!this.#envelope) {
      const crossDbi = Math.min(ituDbi, gainDbi - xpdDb);
      return { coDbi: ituDbi, crossDbi, crossKnown: false, pattern: 'f699' };
    }
    // ETSI sets nothing for the main beam.
    const near = offAxisDeg < ETSI_FROM_DEG;
    const [coDbi, crossDbi] = [
      Math.max(interpolate(this.#envelope.co, offAxisDeg), near ? ituDbi : -Infinity),
      Math.max(interpolate(this.#envelope.cross, offAxisDeg), near ? gainDbi - xpdDb : -Infinity),
    ].map((dbi) => Math.min(dbi, gainDbi));
    return { coDbi, crossDbi, crossKnown: true, pattern: 'etsi' };
  }

  /** Every curve falls, or runs straight, between its corners. So those and the steps hold its highs. */
  #fillCeiling(cuts: readonly Cut[]): void {
    const { ceiling } = this;
    const raise = (step: number, dbi: number): void =>
      void (ceiling[step] = Math.max(ceiling[step], fromDb(dbi)));
    const stepAt = (angleDeg: number): number =>
      Math.floor(CEILING_STEPS * Math.sin((Math.abs(angleDeg) * RADIANS_PER_DEGREE) / 2));
    const { gainDbi } = this.#antenna;
    for (let step = 0; step <= CEILING_STEPS; step++) {
      const angleDeg = (2 * Math.asin(step / CEILING_STEPS)) / RADIANS_PER_DEGREE;
      const { coDbi, crossDbi } = this.#reference(angleDeg);
      raise(step, Math.max(coDbi, crossDbi));
      for (const cut of cuts)
        for (const side of [-1, 1])
          raise(step, gainDbi - (lossOnDb(cut, side * angleDeg) ?? Infinity));
    }
    for (const [angleDeg, lossDb] of cuts.flatMap(({ points }) => points))
      raise(stepAt(angleDeg), gainDbi - lossDb);
    for (const [angleDeg, dbi] of [...(this.#envelope?.co ?? []), ...(this.#envelope?.cross ?? [])])
      raise(stepAt(angleDeg), dbi);
    for (let step = CEILING_STEPS - 1; step >= 0; step--)
      ceiling[step] = Math.max(ceiling[step], ceiling[step + 1]);
  }
}

const byPattern = new WeakMap<object, Map<string, Radiator>>();
const NO_PATTERN = {};
const MOST_KEPT = 5000;

/** Antennas that radiate alike share one. */
export function radiatorOf(
  antenna: Antenna,
  frequencyGhz: number,
  polarisation: Polarisation,
): Radiator {
  const { pattern = NO_PATTERN, gainDbi, xpdDb, etsiClass } = antenna;
  const known = byPattern.get(pattern) ?? new Map<string, Radiator>();
  byPattern.set(pattern, known);
  // The ranges of F.699 and of ETSI all change at whole gigahertz.
  const key = [gainDbi, xpdDb, etsiClass, Math.floor(frequencyGhz), polarisation].join();
  if (known.size > MOST_KEPT) known.clear();
  const radiator =
    known.get(key) ?? new Radiator(antenna, Math.floor(frequencyGhz) + 0.5, polarisation);
  known.set(key, radiator);
  return radiator;
}
