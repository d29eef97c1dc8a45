import type { Analysis } from '../../analysis/link/evaluator.ts';
import { otherMethod, weakestBeam } from '../../analysis/link/hop.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { serviceOf } from '../../analysis/network/service.ts';
import { HOURS_PER_YEAR, sum } from '../../base/math.ts';
import { aligned, count, fixed, printable, withUnit } from '../../base/text.ts';
import { availabilityText, capacityText, yearText } from '../../explain/availability.ts';
import { outageSourceText } from '../../explain/climate.ts';
import { kitLines, radiosText } from '../../explain/equipment.ts';
import { partText, requirementText } from '../../explain/parts.ts';
import {
  countsText,
  criticalLines,
  serviceNotes,
  serviceRows,
  shortfallLines,
} from '../../explain/service.ts';
import { verdictOf } from '../../explain/verdict.ts';
import { mayBeFog } from '../../explain/weather.ts';
import { kitsOf } from '../../plan/kit.ts';
import type { Band } from '../../plan/kit.ts';
import { chosenStorm, hopName, linkName } from '../../plan/lookup.ts';
import { stormLabel } from '../../plan/storm-edits.ts';
import type { Link, Plan } from '../../plan/types.ts';

function dustCell({ weather }: Plan, { dustOutage, criticalVisibilityKm }: Hop): string {
  if (!dustOutage) return fixed(null);
  const [least, most] = [dustOutage.leastPct, dustOutage.mostPct].map((pct) =>
    fixed((pct / 100) * HOURS_PER_YEAR),
  );
  const fog = mayBeFog(weather, criticalVisibilityKm) ? ', dust or fog' : '';
  return `${least === most ? '' : `${least} to `}${most}${fog}`;
}

function budgetRows(plan: Plan, link: Link, hops: readonly Hop[]): string[][] {
  const bandOf = (hop: Hop): Band => weakestBeam(plan, link, hop).band;
  const row = (label: string, cell: (hop: Hop) => string): string[] => [label, ...hops.map(cell)];
  const loss = (valueDb: number | null): string =>
    valueDb === null ? 'left out' : fixed(-valueDb, 2);
  return [
    row('', (hop) => hopName(plan, hop)),
    row('Distance, km', (hop) => fixed(hop.distanceKm, 3)),
    row('Antennas, m ASL', (hop) => `${fixed(hop.fromAntennaAslM)}, ${fixed(hop.toAntennaAslM)}`),
    row('Frequency, GHz', (hop) => String(hop.paths[hop.beam].frequencyGhz)),
    row('Transmit power, dBm', (hop) => fixed(hop.level.txPowerDbm + hop.addedPowerDb, 2)),
    row('Antenna gains, dBi', (hop) =>
      fixed(sum(bandOf(hop).antennas.map(({ gainDbi }) => gainDbi)), 2),
    ),
    row('Feeders, dB', (hop) => loss(sum(bandOf(hop).feederDb))),
    row('Free space, dB', (hop) => loss(hop.freeSpaceDb)),
    row('Dust, dB', (hop) => loss(hop.dustDb)),
    row('Gases, dB', (hop) => loss(hop.gasDb)),
    row('Diffraction, dB', (hop) => loss(hop.diffractionDb)),
    row('Received, dBm', (hop) => fixed(hop.receivedDbm, 2)),
    row('Sensitivity, dBm', (hop) => fixed(hop.thresholdDbm, 2)),
    ...(hops.some((hop) => hop.thresholdDegradationDb !== null)
      ? [row('Interference, dB', (hop) => loss(hop.paths[hop.beam].degradationDb))]
      : []),
    row('Margin, dB', (hop) => fixed(hop.marginDb, 2)),
    row('Status', (hop) => (hop.obstructed ? `${hop.status}, obstructed` : hop.status)),
    row('Cautious margin, dB', (hop) => fixed(hop.cautiousMarginDb, 2)),
    row(`By method ${otherMethod(plan.method)}, dB`, (hop) => fixed(hop.otherMethodMarginDb, 2)),
    row('Longest hop, km', (hop) => fixed(hop.longestHopKm, 2)),
    row('Clearance, F1', (hop) => fixed(hop.clearanceF1, 2)),
    ...(hops.some((hop) => hop.reflection && hop.terrain !== 'none')
      ? [
          row('Reflection', (hop) =>
            hop.reflection
              ? `${fixed(hop.reflectionFadeDb)} dB at ${fixed(hop.reflectionKm)} km`
              : 'none',
          ),
        ]
      : []),
    row('Terrain', (hop) => (hop.terrain === 'none' ? 'not checked' : hop.terrain)),
    ...(hops.some((hop) => hop.capacityMbps !== null) ? [row('Capacity', capacityText)] : []),
    row('Availability', (hop) => availabilityText(hop.outage)),
    row('Dust outage, h a year', (hop) => dustCell(plan, hop)),
  ];
}

function linkLines(plan: Plan, link: Link, result: LinkAnalysis): string[] {
  const { headline, parts, reasons, caveats } = verdictOf(plan, result);
  const availability = result.outage && !result.alwaysDown ? [yearText(plan, result)] : [];
  return [
    '',
    `${linkName(plan, link)} [${link.id}], ${withUnit(result.distanceKm, 'km', 3)}, ${radiosText(kitsOf(plan, link))}`,
    ...[
      ...(link.hopEquipment ? kitLines(kitsOf(plan, link)) : []),
      `${headline}.`,
      ...parts.map((part) => `  ${partText(part)}`),
      ...reasons,
      ...new Set([...availability, ...caveats]),
      ...new Set(
        plan.method === 'full'
          ? result.hops.map((hop) => outageSourceText(hop.path.localClimate))
          : [],
      ),
      '',
      ...aligned(budgetRows(plan, link, result.hops)),
    ].map((line) => line && `  ${line}`),
  ];
}

function serviceLines(plan: Plan, links: readonly LinkAnalysis[]): string[] {
  const service = serviceOf(plan, links);
  if (!service || service.sites.length === 0) return [];
  const rows = serviceRows(plan, service);
  return [
    '',
    `Service from the hub, ${service.hub.name}: ${countsText(service)}.`,
    ...[
      ...shortfallLines(plan, service),
      ...criticalLines(plan, service),
      ...serviceNotes(service.sites),
      '',
      ...aligned(rows, rows[0].length),
    ].map((line) => line && `  ${line}`),
  ];
}

/** Every link's verdict and budget, and each site's service if there is a hub, for a terminal. */
export function tableText({ plan, links }: Analysis): string {
  const unreliable = links.filter((link) => link.meetsTarget && link.missesYear).length;
  const lines = [
    plan.name,
    `${stormLabel(chosenStorm(plan))}; method ${plan.method}; needs ${requirementText(plan)}`,
    ...plan.links.flatMap((link, index) => linkLines(plan, link, links[index])),
    ...serviceLines(plan, links),
    '',
    `${count(plan.sites.length, 'site')}, ${count(links.length, 'link')}; ${links.filter((link) => !link.meetsTarget).length} below target${unreliable > 0 ? `; ${unreliable} more below the availability target, which is not required` : ''}.`,
  ];
  // Plain hyphens, so that figures can be pasted into other programs.
  return `${lines.map(printable).join('\n').replaceAll('−', '-')}\n`;
}
