import { METRES_PER_DEGREE, distanceKm } from '../base/geo.ts';
import { stopsOf } from './lookup.ts';
import type { Plan } from './types.ts';

/** Antennas nearer than this on the map are on one mast, whatever their sites are called. */
export const ONE_MAST_KM = 0.01;

/** Returns, for a site of some link, the id that all the sites on its mast share. */
export function mastFinder(plan: Plan): (siteId: string) => string {
  const sites = [...new Set(plan.links.flatMap((link) => stopsOf(plan, link)))].sort(
    (a, b) => a.position[1] - b.position[1],
  );
  const reachDeg = (1000 * ONE_MAST_KM) / METRES_PER_DEGREE;
  const masts = new Map<string, string>();
  sites.forEach(({ id, position }, index) => {
    for (let i = index - 1; i >= 0 && position[1] - sites[i].position[1] <= reachDeg; i--) {
      if (distanceKm(position, sites[i].position) >= ONE_MAST_KM) continue;
      masts.set(id, masts.get(sites[i].id) ?? sites[i].id);
      break;
    }
  });
  return (id) => masts.get(id) ?? id;
}
