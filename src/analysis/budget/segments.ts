import { arc, greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import type { HopSpec } from '../path/hop-spec.ts';
import type { Segment } from '../results.ts';
import type { Budget } from './budget.ts';
import { statusFloorsDb } from './status.ts';

/** Shorter runs would vanish at the four decimals of an export. */
const LEAST_RUN_KM = 2e-4;

/** The margin only falls along a hop, so each class holds for one run at most. */
export function segmentsOf(
  budget: Budget,
  lengthKm: number,
  offsetKm: number,
  targetMarginDb: number,
): Segment[] {
  const segments: Segment[] = [];
  let startKm = 0;
  for (const [status, floorDb] of statusFloorsDb(targetMarginDb)) {
    const last = budget.marginDb >= floorDb;
    const endKm = last ? lengthKm : budget.holdsToKm(floorDb);
    if (!last && endKm - startKm < LEAST_RUN_KM) continue;
    segments.push({
      startKm: offsetKm + startKm,
      endKm: offsetKm + endKm,
      // A run that ends at an obstacle has the margin from just before it.
      marginDb: last ? budget.marginDb : Math.max(floorDb, budget.marginAtDb(endKm * (1 - 1e-12))),
      status,
    });
    if (last) break;
    startKm = endKm;
  }
  return segments;
}

/** A segment's course, for a hop that starts `offsetKm` along its link. */
export function segmentLine(
  { ends, lengthKm }: HopSpec,
  offsetKm: number,
  segment: Segment,
  stepKm: number,
): LonLat[] {
  const pointAt = greatCircle(ends[0].position, ends[1].position);
  const share = (atKm: number): number =>
    atKm === offsetKm + lengthKm ? 1 : (atKm - offsetKm) / lengthKm;
  return arc(pointAt(share(segment.startKm)), pointAt(share(segment.endKm)), stepKm);
}
