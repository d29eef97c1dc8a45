import type { Analysis } from '../../../analysis/link/evaluator.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import { healthOf, worseFirst } from '../../../analysis/network/health.ts';
import type { Service } from '../../../analysis/network/service.ts';
import type { Sweep, Swept } from '../../../analysis/network/sweep.ts';
import { fixed, signedDb, withUnit } from '../../../base/text.ts';
import { availabilityText, capacityText, deliveredOf } from '../../../explain/availability.ts';
import { radiosText } from '../../../explain/equipment.ts';
import { SERVICE_HEADINGS, serviceCells } from '../../../explain/service.ts';
import { minutesText, sweptNote } from '../../../explain/sweep.ts';
import { kitsOf } from '../../../plan/kit.ts';
import { linkName } from '../../../plan/lookup.ts';
import type { Site } from '../../../plan/types.ts';
import { positionText } from '../../text/angles.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { isolated, table } from './tables.ts';

function minutesCell(swept: Swept): Content {
  const note = sweptNote(swept);
  return [
    swept.minutes !== null && minutesText(swept.minutes),
    note && markup`<small>${note}</small>`,
  ];
}

/** The rate, over the share of the year for which it holds. */
function capacityCell(result: LinkAnalysis): Content {
  const [rate, share] = capacityText(deliveredOf(result)).split(' for ');
  return [rate, share && markup`<small>for ${share}</small>`];
}

const longerFirst = (a?: Swept, b?: Swept): number => (b?.minutes ?? 0) - (a?.minutes ?? 0);

/** Those that miss the requirement first, then those that are down longest. */
export function linksTable({ plan, links }: Analysis, sweep?: Sweep): Markup {
  const rows = links
    .map((result, index) => ({ result, link: plan.links[index], swept: sweep?.links[index] }))
    .sort(
      (a, b) =>
        Number(a.result.meetsTarget) - Number(b.result.meetsTarget) ||
        longerFirst(a.swept, b.swept) ||
        worseFirst(a.result, b.result),
    )
    .map(({ result, link, swept }): Content[] => [
      [
        linkName(plan, link),
        markup`<small>${isolated(radiosText(kitsOf(plan, link)))}${link.via.length > 0 && `, ${result.hops.length} hops`}${link.locked && ', locked'}</small>`,
      ],
      [
        result.meetsTarget
          ? healthOf(result)
          : markup`<span class="missed">${healthOf(result)}</span><small>misses ${result.unmet.join(', ')}</small>`,
        result.terrain !== 'checked' && markup`<small class="whole">terrain unchecked</small>`,
      ],
      `${fixed(result.distanceKm)} km`,
      signedDb(result.marginDb),
      availabilityText(result.outage),
      capacityCell(result),
      ...(swept ? [minutesCell(swept)] : []),
    ]);
  return table(
    ['Link', 'State', 'Length', 'Margin', 'Year', 'Capacity', ...(sweep ? ['Minutes down'] : [])],
    rows,
    [2, 3, 4, 5, 6],
  );
}

/** Those that are cut off longest first. With no hub, only what stands at each. */
export function sitesTable(
  { plan, sites: grounds }: Analysis,
  shown: ReadonlySet<Site>,
  service: Service | null,
  sweep?: Sweep,
): Markup {
  const listed = plan.sites
    .map((site, index) => ({ site, ground: grounds[index], swept: sweep?.sites[index] }))
    .filter(({ site }) => shown.has(site));
  if (!service) {
    const rows = listed.map(({ site, ground }) => [
      isolated(site.name),
      positionText(site.position),
      withUnit(ground.groundAslM, 'm'),
      withUnit(site.antennaHeightM, 'm'),
    ]);
    return table(
      ['Site', 'Latitude, longitude', 'Ground above sea level', 'Antenna above ground'],
      rows,
      [2, 3],
    );
  }
  const served = new Map(service.sites.map((row) => [row.site, row]));
  const rows = listed
    .sort(
      (a, b) =>
        Number(served.has(a.site)) - Number(served.has(b.site)) || longerFirst(a.swept, b.swept),
    )
    .map(({ site, swept }): Content[] => {
      const row = served.get(site);
      const [, ...cells] = row
        ? serviceCells(plan, row)
        : SERVICE_HEADINGS.map((_, column) => (column === 1 ? 'the hub' : ''));
      return [
        markup`${isolated(site.name)}<small class="whole">${positionText(site.position)}</small>`,
        ...cells.map((cell) => cell.replaceAll(' %', '\u00a0%')),
        ...(swept ? [row && minutesCell(swept)] : []),
      ];
    });
  return table([...SERVICE_HEADINGS, ...(sweep ? ['Minutes cut off'] : [])], rows, [
    SERVICE_HEADINGS.length,
  ]);
}
