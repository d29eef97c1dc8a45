import { bisect, clamp, leastBy } from '../../base/math.ts';
import { beamsOf } from '../../plan/kit.ts';
import type { Band, Kit } from '../../plan/kit.ts';
import type { Plan } from '../../plan/types.ts';
import { worstMonthKFactor } from '../../propagation/clearance.ts';
import { twoRayDb } from '../../propagation/reflection.ts';
import type { HopSpec } from '../path/hop-spec.ts';
import { FLAT_EARTH_K } from '../path/mirrors.ts';
import type { Mirror } from '../path/mirrors.ts';
import { echoOf } from './reflection.ts';
import type { Echo } from './reflection.ts';

/** The deepest that a reflection takes the level, over the range of k. */
export interface Null {
  readonly depthDb: number;
  readonly kFactor: number;
  readonly atKm: number;
}

export type Mirrored = HopSpec & { readonly mirrors: readonly Mirror[] };

/** From the worst month's k, or the plan's if that is less, to a flat earth. */
export const leastK = ({ lengthKm, kFactor }: HopSpec): number =>
  Math.min(worstMonthKFactor(lengthKm), kFactor);

/** The earth's curve goes as 1/k, so that is what is stepped. */
export const kOf = (curve: number): number => Math.min(FLAT_EARTH_K, 1 / curve);

const STEPS = 8;
const offsetOf = (turns: number): number => Math.abs(turns - Math.round(turns));

const nullOf = (echo: Echo, curve: number, turns: number): Null => ({
  depthDb: -twoRayDb(echo.field, turns),
  kFactor: kOf(curve),
  atKm: echo.atKm,
});

/** The lag falls and the echo weakens as the earth bulges, so the first null from a flat earth is the deepest. */
function alone(band: Band, path: HopSpec, mirror: Mirror): Null[] {
  const at = (curve: number): Echo | null => echoOf(band, path, mirror, kOf(curve));
  const [flat, most] = [at(0), 1 / leastK(path)];
  if (!flat) return [];
  const whole = Math.floor(flat.turns);
  const curve = whole < 1 ? 0 : bisect(0, most, (each) => (at(each)?.turns ?? 0) >= whole, 20);
  const last = at(curve);
  // With no null in the range, its two ends come nearest to one.
  return [nullOf(flat, 0, flat.turns), ...(last ? [nullOf(last, curve, last.turns)] : [])];
}

/** The better of two antennas is at its worst half way between their nulls. */
export function withSpacing(band: Band, path: HopSpec, mirror: Mirror, spacingM: number): Null[] {
  const nulls: Null[] = [];
  for (let step = 0; step <= STEPS; step++) {
    const curve = step / STEPS / leastK(path);
    const upper = echoOf(band, path, mirror, kOf(curve));
    if (!upper) continue;
    for (const loweredM of [
      [spacingM, 0],
      [0, spacingM],
    ]) {
      const lower = echoOf(band, path, mirror, kOf(curve), loweredM);
      if (lower) nulls.push(nullOf(upper, curve, offsetOf(upper.turns - lower.turns) / 2));
    }
  }
  return nulls;
}

const deepestOf = (nulls: readonly Null[]): Null[] =>
  nulls.length > 0 ? [leastBy(nulls, ({ depthDb }) => -depthDb)] : [];

/** Over all of a hop's beams and mirrors. Null if nothing reflects. */
export function deepestNull(kit: Kit, paths: readonly Mirrored[]): Null | null {
  const nulls = beamsOf(kit).flatMap(({ band }, beam) =>
    paths[beam].mirrors.flatMap((mirror) => {
      const single = deepestOf(alone(band, paths[beam], mirror));
      if (band.diversitySpacingM === 0 || single.length === 0) return single;
      const both = deepestOf(withSpacing(band, paths[beam], mirror, band.diversitySpacingM));
      return leastBy([...single, ...both], ({ depthDb }) => depthDb);
    }),
  );
  return deepestOf(nulls).at(0) ?? null;
}

/** A null matters if it takes the hop under its target margin, and always from 10 dB: that is ten times the outage. */
export const mattersFromDb = (plan: Plan, clearMarginDb: number): number =>
  clamp(clearMarginDb - plan.targetMarginDb, 3, 10);
