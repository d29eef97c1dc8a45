import type { Service } from '../../analysis/network/service.ts';
import { round } from '../../base/math.ts';
import { unknownCauses } from '../../explain/availability.ts';
import { STATE_NAMES, routeNames } from '../../explain/service.ts';
import { siteOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { writeDelimited } from '../text/delimited.ts';

const HEADER = [
  ...['id', 'name', 'state', 'demandMbps', 'hops', 'route', 'routesAtLeast'],
  ...['routeAvailabilityPct', 'unknownCauses', 'terrainChecked'],
  ...['bottleneckLink', 'bottleneckFrom', 'bottleneckTo', 'bottleneckMarginDb'],
  ...['bottleneckCapacityMbps', 'bottleneckCapacityAvailabilityPct', 'bottleneckLoadMbps'],
];

/** An empty cell is unknown, or does not apply. */
export function serviceCsv(plan: Plan, sites: Service['sites']): string {
  const rows = sites.map((row) => {
    const { site, way, causes, bottleneck: limit } = row;
    return [
      ...[site.id, site.name, STATE_NAMES[row.state], site.demandMbps, way?.hops],
      ...[routeNames(plan, row).join(' > '), row.routes, row.availabilityPct],
      causes && unknownCauses(causes).join(' '),
      way && !row.unchecked,
      limit?.link.id,
      limit && siteOf(plan, limit.from).name,
      limit && siteOf(plan, limit.to).name,
      limit && round(limit.hop.marginDb, 2),
      limit && (limit.state === 'up' ? limit.hop.capacityMbps : 0),
      limit?.state === 'up' ? limit.hop.capacityAvailabilityPct : null,
      limit && round(limit.loadMbps, 4),
    ];
  });
  return writeDelimited([HEADER, ...rows]);
}
