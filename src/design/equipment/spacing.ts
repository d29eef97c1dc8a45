import { withSpacing } from '../../analysis/link/nulls.ts';
import type { HopSpec } from '../../analysis/path/hop-spec.ts';
import { LEAST_MAST_M, neededAtM } from '../../analysis/path/masts.ts';
import { mirrorsOf } from '../../analysis/path/mirrors.ts';
import type { Section } from '../../analysis/path/section.ts';
import type { Band } from '../../plan/kit.ts';
import { DIVERSITY_RANGE } from '../../propagation/diversity.ts';

/** A wider spacing gains little, and takes much of a mast. */
export const USUAL_SPACING_M = 15;
const STEP_M = 0.25;
/** Spacings that leave a reflection within this of the best are as good. */
const AS_GOOD_DB = 1;

/** How far below the first a second antenna can be, at both ends, and keep a clearance. */
export function roomBelowM(spec: HopSpec, section: Section, clearanceF1: number): number {
  const roomsM = spec.ends.map(
    ({ heightM }, end) =>
      heightM - Math.max(LEAST_MAST_M, neededAtM(spec, section, clearanceF1, end) + 1e-6),
  );
  return Math.min(...roomsM);
}

/**
 * The widest spacing up to `mostM` among those that best keep one antenna out of a reflection's null
 * while the other is in it, at both ends and over the range of k. Null if there is no room for any.
 */
export function bestSpacingM(
  band: Band,
  specs: readonly HopSpec[],
  section: Section,
  mostM: number,
): number | null {
  const [leastM] = DIVERSITY_RANGE.spacingM;
  const steps = Math.floor((Math.min(mostM, USUAL_SPACING_M) - leastM) / STEP_M);
  if (steps < 0) return null;
  const mirrors = specs.flatMap((spec) =>
    mirrorsOf(spec, section).map((mirror) => ({ spec, mirror })),
  );
  const tried = Array.from({ length: steps + 1 }, (_, step) => {
    const spacingM = leastM + step * STEP_M;
    const nulls = mirrors.flatMap(({ spec, mirror }) => withSpacing(band, spec, mirror, spacingM));
    return { spacingM, depthDb: Math.max(0, ...nulls.map(({ depthDb }) => depthDb)) };
  });
  const bestDb = Math.min(...tried.map(({ depthDb }) => depthDb));
  return tried.findLast(({ depthDb }) => depthDb <= bestDb + AS_GOOD_DB)?.spacingM ?? null;
}
