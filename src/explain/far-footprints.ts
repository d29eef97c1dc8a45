import { arc, distanceKm, lonNear } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { clamp, pairs } from '../base/math.ts';
import { lengthText } from '../base/text.ts';
import { stopsOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import type { Box } from '../terrain/buildings/track.ts';

const FAR_KM = 5;

function awayKm([west, south, east, north]: Box, places: readonly LonLat[]): number {
  let leastKm = Infinity;
  for (const [lon, lat] of places) {
    const nearest = clamp(lonNear(lon, (west + east) / 2), west, east);
    leastKm = Math.min(leastKm, distanceKm([lon, lat], [nearest, clamp(lat, south, north)]));
    if (leastKm <= FAR_KM) break;
  }
  return leastKm;
}

/** Says so if a file of footprints lies far from all of a plan's sites and links. */
export function farFootprintsText(box: Box, plan: Plan): string | undefined {
  const sites = plan.sites.map(({ position }) => position);
  if (sites.length === 0 || awayKm(box, sites) <= FAR_KM) return undefined;
  const onLinks = plan.links.flatMap((link) =>
    pairs(stopsOf(plan, link)).flatMap(([from, to]) => arc(from.position, to.position, FAR_KM)),
  );
  const places = [...sites, ...onLinks];
  const km = awayKm(box, places);
  if (km <= FAR_KM) return undefined;
  const swapped = awayKm([box[1], box[0], box[3], box[2]], places) <= FAR_KM;
  return `Its buildings are far from the plan, ${lengthText(km, 2)} away, so no link crosses them. ${swapped ? 'Its longitudes and latitudes seem to be swapped.' : 'Check that it is the right file, in the right projection.'}`;
}
