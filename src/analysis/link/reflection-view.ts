import { leastBy, mix } from '../../base/math.ts';
import { beamsOf } from '../../plan/kit.ts';
import type { Kit } from '../../plan/kit.ts';
import { twoRayDb } from '../../propagation/reflection.ts';
import { withHeights } from '../path/hop-spec.ts';
import { mirrorFinder } from '../path/mirrors.ts';
import { sectionOf } from '../path/section.ts';
import type { Survey } from '../path/survey.ts';
import type { Hop } from './hop.ts';
import { kOf, leastK } from './nulls.ts';
import { echoOf } from './reflection.ts';
import type { Echo } from './reflection.ts';

/** Levels against the direct ray alone, with no diffraction. 0 dB where nothing reflects. */
export type LevelCurve = readonly (readonly [x: number, levelDb: number])[];

export interface ReflectionView {
  readonly frequencyGhz: number;
  readonly leastK: number;
  /** Against 1/k, from a flat earth (0) to the least k. */
  readonly byCurve: LevelCurve;
  /** With diversity, the same for the lower antenna at each end. */
  readonly lowerByCurve: readonly LevelCurve[];
  /** Against each end's height above its ground, at the plan's k. */
  readonly byHeight: readonly LevelCurve[];
}

const POINTS = 360;
/** Heights are shown over about this many nulls, within these spans. */
const [NULLS_SHOWN, LEAST_SPAN_M, MOST_SPAN_M] = [8, 2, 60];

/** A null is narrower than a step, so each one that is passed gets a point of its own. */
function curveOf(start: number, end: number, echoAt: (x: number) => Echo | undefined): LevelCurve {
  const points: [number, number][] = [];
  let before: Echo | undefined;
  for (let step = 0; step <= POINTS; step++) {
    const x = mix(start, end, step / POINTS);
    const echo = echoAt(x);
    if (echo && before && Math.floor(echo.turns) !== Math.floor(before.turns)) {
      const whole = Math.floor(Math.max(echo.turns, before.turns));
      const share = (whole - before.turns) / (echo.turns - before.turns);
      const field = mix(before.field, echo.field, share);
      points.push([mix(start, end, (step - 1 + share) / POINTS), twoRayDb(field, 0)]);
    }
    points.push([x, echo ? twoRayDb(echo.field, echo.turns) : 0]);
    before = echo;
  }
  return points;
}

/** The terrain is searched afresh at every point, so a reflection may come and go along a curve. */
export async function reflectionView(survey: Survey, kit: Kit, hop: Hop): Promise<ReflectionView> {
  const beam = hop.reflection?.beam ?? 0;
  const [path, { band }] = [hop.paths[beam], beamsOf(kit)[beam]];
  const [from, to] = path.ends;
  const find = mirrorFinder(
    path,
    sectionOf(path, await survey.profile(from.position, to.position)),
  );
  const nowM = [from.heightM, to.heightM];
  const echoAt = (heightsM: readonly number[], k: number): Echo | undefined => {
    const mirrors = find(withHeights(path, heightsM), k);
    const echoes = mirrors.flatMap((mirror) => echoOf(band, path, mirror, k) ?? []);
    return echoes.length > 0 ? leastBy(echoes, (echo) => -echo.field) : undefined;
  };
  const overK = (heightsM: readonly number[]): LevelCurve =>
    curveOf(0, 1 / leastK(path), (x) => echoAt(heightsM, kOf(x)));
  const turnsPerM = (end: number): number => {
    const { reflection: own } = hop;
    const raised = own && echoOf(band, path, own.mirror, path.kFactor, [0, 0].with(end, -0.1));
    return own && raised ? 10 * Math.abs(raised.turns - own.turns) : 0;
  };
  const spacingM = path.diversitySpacingM;
  return {
    frequencyGhz: path.frequencyGhz,
    leastK: leastK(path),
    byCurve: overK(nowM),
    lowerByCurve: spacingM > 0 ? nowM.map((m, end) => overK(nowM.with(end, m - spacingM))) : [],
    byHeight: nowM.map((m, end) => {
      const spanM = Math.max(LEAST_SPAN_M, Math.min(MOST_SPAN_M, NULLS_SHOWN / turnsPerM(end)));
      const startM = Math.max(0, m - Math.max(spanM / 2, 1.1 * spacingM));
      return curveOf(startM, m + spanM / 2, (x) => echoAt(nowM.with(end, x), path.kFactor));
    }),
  };
}
