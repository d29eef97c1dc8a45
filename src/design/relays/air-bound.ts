import { dustDbPerKm } from '../../analysis/budget/dust-rate.ts';
import { airsWithin } from '../../analysis/outage/climate.ts';
import { gasIn } from '../../analysis/path/hop-path.ts';
import { arc, distanceKm } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { bisect, mix, pairs } from '../../base/math.ts';
import type { Plane } from '../../base/plane.ts';
import { LIMITS } from '../../plan/fields.ts';
import type { Area } from '../../plan/types.ts';
import { freeSpaceDb } from '../../propagation/free-space.ts';
import type { Judge } from './judge.ts';
import type { Point } from './sight-line.ts';

/** What the air allows at best. No hop's true margin is above these. */
export interface AirBound {
  readonly reachKm: number;
  /** All the places lie within this of the plane's centre. */
  readonly radiusKm: number;
  clearMarginDb(lengthKm: number): number;
  marginDb(lengthKm: number): number;
  /** Tighter, where the storm is drawn as areas. */
  marginBetweenDb(a: Point, b: Point, lengthKm: number): number;
}

/** Air thins with height, so gas loss is bounded for each band of heights apart. */
const HEIGHT_BANDS = 64;
/** These cover a dip in the loss within a band, and the error of flattening the earth. */
const GAS_SAFETY = 0.999;
const DUST_SAFETY = 0.98;

/** An area's edges on the plane, as x0, y0, x1, y1 after one another. */
function edgesOn(plane: Plane, area: Area): Float64Array {
  const edges = area.shape.flat().flatMap((ring) =>
    pairs(ring).flatMap(([from, to]) => {
      // Edges are straight in degrees, which is curved here, so long ones are cut up.
      const points = arc(from, to, 5).map((_, i, { length }) =>
        plane.toPlane([
          mix(from[0], to[0], i / (length - 1)),
          mix(from[1], to[1], i / (length - 1)),
        ]),
      );
      return pairs(points).flat(2);
    }),
  );
  return Float64Array.from(edges);
}

function shareInside(edges: Float64Array, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const crossings: number[] = [];
  for (let i = 0; i < edges.length; i += 4) {
    const before = dx * (edges[i + 1] - a.y) - dy * (edges[i] - a.x);
    const after = dx * (edges[i + 3] - a.y) - dy * (edges[i + 2] - a.x);
    if (before > 0 === after > 0) continue;
    const onEdge = before / (before - after);
    const along =
      (mix(edges[i], edges[i + 2], onEdge) - a.x) * dx +
      (mix(edges[i + 1], edges[i + 3], onEdge) - a.y) * dy;
    crossings.push(Math.min(1, Math.max(0, along / (dx * dx + dy * dy))));
  }
  return (
    crossings
      .sort((p, q) => p - q)
      .reduce((share, at, i) => (i % 2 ? share + at : share - at), 0) || 0
  );
}

export function airBound(
  judge: Judge,
  plane: Plane,
  places: readonly LonLat[],
  [lowM, highM]: readonly [number, number],
): AirBound {
  const { plan, conditions } = judge;
  const { method, frequencyGhz, storm, areas, dustFactor, stormPowerDb } = conditions;
  const centre = plane.toLonLat(0, 0);
  const radiusKm = places.reduce((most, place) => Math.max(most, distanceKm(centre, place)), 0);
  const leastGasAt = (heightAslM: number | null): number => {
    if (method !== 'full') return 0;
    const rates = airsWithin(centre, radiusKm, heightAslM, plan.climate)
      .map((climate) => gasIn(climate, frequencyGhz))
      .map((gas) => gas.oxygenDbPerKm + gas.vapourDbPerKm);
    return GAS_SAFETY * Math.min(...rates);
  };
  const bandM = Math.max(1, (highM - lowM) / HEIGHT_BANDS);
  const atEdges = Array.from({ length: HEIGHT_BANDS + 2 }, (_, edge) =>
    leastGasAt(lowM + edge * bandM),
  );
  const gasByBand = pairs(atEdges).map((rates) => Math.min(...rates));
  const anyGasDbPerKm = Math.min(leastGasAt(null), ...gasByBand);

  const dustRate = (visibilityKm = storm?.visibilityKm): number =>
    visibilityKm === undefined
      ? 0
      : dustFactor * dustDbPerKm(method, frequencyGhz, { ...storm, visibilityKm });
  const uniformDbPerKm = areas.length > 0 ? 0 : dustRate();
  const drawn = areas
    .map((area) => ({
      edges: edgesOn(plane, area),
      dbPerKm: DUST_SAFETY * dustRate(area.visibilityKm),
    }))
    .filter(({ edges }) => !edges.includes(NaN));
  const atOneKmDb =
    conditions.losslessDbm - conditions.thresholdDbm - freeSpaceDb(frequencyGhz, 1) + 1e-6;
  const withDustDb = (lengthKm: number, dustDb: number, gasDbPerKm = anyGasDbPerKm): number =>
    atOneKmDb -
    20 * Math.log10(lengthKm) -
    gasDbPerKm * lengthKm -
    Math.max(0, dustDb - stormPowerDb);
  const marginDb = (lengthKm: number): number => withDustDb(lengthKm, uniformDbPerKm * lengthKm);
  const gasBetween = (a: Point, b: Point): number | undefined => {
    const meanAslM = (a.antennaAslM + b.antennaAslM) / 2;
    return Number.isNaN(meanAslM) ? undefined : gasByBand[Math.floor((meanAslM - lowM) / bandM)];
  };
  return {
    reachKm:
      bisect(0, LIMITS.hopKm, (lengthKm) => marginDb(lengthKm) >= plan.targetMarginDb) + 1e-6,
    radiusKm,
    clearMarginDb: (lengthKm) => withDustDb(lengthKm, 0),
    marginDb,
    marginBetweenDb(a, b, lengthKm) {
      let dustDb = uniformDbPerKm * lengthKm;
      for (const { edges, dbPerKm } of drawn)
        dustDb = Math.max(dustDb, dbPerKm * (shareInside(edges, a, b) * lengthKm - 0.05));
      return withDustDb(lengthKm, dustDb, gasBetween(a, b));
    },
  };
}
