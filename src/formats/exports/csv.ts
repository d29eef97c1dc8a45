import type { Analysis } from '../../analysis/link/evaluator.ts';
import { round } from '../../base/math.ts';
import { billOf } from '../../explain/bill.ts';
import { hopWarnings } from '../../explain/warnings.ts';
import { linkOf, siteOf } from '../../plan/lookup.ts';
import {
  DUST_RANGE,
  HOP_COLUMNS,
  SITE_RESULTS,
  hopProperties,
  propertiesOf,
  sweepProperties,
} from '../plan/result-properties.ts';
import { writeDelimited } from '../text/delimited.ts';
import type { Cell } from '../text/delimited.ts';
import { LATER_INPUTS, laterInputs, leadingInputs } from './hop-inputs.ts';

function cellOf(value: unknown): Cell {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string'))
    return value.join(' ');
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
}

export function hopsCsv({ plan, links }: Analysis): string {
  const header = [
    'link',
    'fromName',
    'toName',
    'frequencyGhz',
    'fromAntennaHeightM',
    'toAntennaHeightM',
    ...HOP_COLUMNS,
    'linkAvailabilityPct',
    'linkUnmet',
    ...Object.keys(DUST_RANGE),
    ...LATER_INPUTS,
    ...Object.keys(sweepProperties(links[0] ?? {})),
  ];
  const rows = links.flatMap((result) =>
    result.hops.map((hop, index) => [
      result.id,
      siteOf(plan, hop.from).name,
      siteOf(plan, hop.to).name,
      ...Object.values(leadingInputs(hop)),
      ...Object.values(hopProperties(hop, hopWarnings(plan, result)[index])).map(cellOf),
      result.availabilityPct,
      cellOf(result.unmet),
      ...Object.values(propertiesOf(DUST_RANGE, hop)).map(cellOf),
      ...Object.values(laterInputs(plan, linkOf(plan, result.id), hop)),
      ...Object.values(sweepProperties(result)).map(cellOf),
    ]),
  );
  return writeDelimited([header, ...rows]);
}

export function sitesCsv({ plan, sites }: Analysis): string {
  const later = (['price', 'demandMbps'] as const).filter((name) =>
    plan.sites.some((site) => site[name] !== undefined),
  );
  const own = [
    'id',
    'name',
    'kind',
    'latitude',
    'longitude',
    'antennaHeightM',
    'groundM',
    ...Object.keys(SITE_RESULTS),
    ...later,
    ...Object.keys(sweepProperties(sites[0] ?? {})),
  ];
  const others = [
    ...new Set(plan.sites.flatMap((site) => Object.keys(site.foreign?.properties ?? {}))),
  ].filter((name) => !own.includes(name));
  const rows = plan.sites.map(
    ({ id, name, kind, position, antennaHeightM, groundM, foreign }, index) => [
      ...[id, name, kind, position[1], position[0], antennaHeightM, groundM],
      ...Object.values(propertiesOf(SITE_RESULTS, sites[index])).map(cellOf),
      ...later.map((name) => plan.sites[index][name]),
      ...Object.values(sweepProperties(sites[index])).map(cellOf),
      ...others.map((other) =>
        Object.hasOwn(foreign?.properties ?? {}, other)
          ? cellOf(foreign?.properties?.[other])
          : null,
      ),
    ],
  );
  return writeDelimited([[...own, ...others], ...rows]);
}

/** An empty price is one that is not given. */
export function billCsv({ plan, links }: Analysis): string {
  const lines = billOf(
    plan,
    links.map(({ id }) => linkOf(plan, id)),
  );
  const rows = lines.map(({ kind, item, quantity, unit, unitPrice }) => [
    kind,
    item,
    round(quantity, 4),
    unit,
    unitPrice,
    unitPrice === null ? null : round(quantity * unitPrice, 4),
  ]);
  return writeDelimited([['kind', 'item', 'quantity', 'unit', 'unitPrice', 'price'], ...rows]);
}
