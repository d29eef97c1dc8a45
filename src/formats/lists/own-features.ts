import { InputError } from '../../base/errors.ts';
import { defined } from '../../plan/lookup.ts';
import { linkSchema, parse, siteSchema } from '../../plan/schema.ts';
import { inputsOf } from '../plan/plan-reader.ts';
import {
  HOP_COLUMNS,
  LATER_LINK_RESULTS,
  LINK_RESULTS,
  SITE_RESULTS,
  SWEEP_NAMES,
} from '../plan/result-properties.ts';
import { isObject, readJson } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';
import { layoutOf } from './columns/layout.ts';
import type { Doubts, HopFigures, ImportedLink } from './imported.ts';
import { hopFigures, lockIn } from './row-parts.ts';
import { Row, RowReader } from './row.ts';

const OWN_NAMES = [
  ...Object.keys({
    ...siteSchema.entries,
    ...linkSchema.entries,
    ...SITE_RESULTS,
    ...LINK_RESULTS,
    ...LATER_LINK_RESULTS,
  }),
  ...HOP_COLUMNS,
  ...SWEEP_NAMES,
];

/** A shapefile cuts each name to ten letters. Shamal's own get their full length back. */
export function uncut(properties: JsonObject): JsonObject {
  const fullName = (name: string): string | undefined =>
    name.length === 10 && !OWN_NAMES.includes(name)
      ? OWN_NAMES.find((own) => own.startsWith(name))
      : undefined;
  if (typeof properties.kind !== 'string' || !Object.keys(properties).some(fullName))
    return properties;
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => [fullName(name) ?? name, value]),
  );
}

export const isOwnLink = ({ kind, from }: JsonObject): boolean =>
  kind === 'link' && from !== undefined;

/** Shamal's KML holds, for each hop, the figures that its list of hops has. */
function figuresIn(text: string, where: string, doubts: Doubts): HopFigures[] {
  const hops = readJson(text);
  if (!Array.isArray(hops) || !hops.every(isObject))
    throw new InputError('Its hops’ figures are damaged.');
  const headings = [...new Set(hops.flatMap((hop) => Object.keys(hop)))].slice(0, 100);
  const values = hops.map((hop) => headings.map((name) => hop[name]));
  const cells = values.map((row) => row.map((value) => String(value ?? '')));
  const reader = new RowReader(layoutOf({ rows: [headings, ...cells], of: 'lines' }), cells);
  return cells.map((row, at) =>
    hopFigures({ row: new Row(reader, row, values[at]), where, doubts }),
  );
}

/** A link of Shamal's that has been parted from its plan. */
export function ownLink(where: string, properties: JsonObject, doubts: Doubts): ImportedLink {
  const inputs = inputsOf(properties);
  // KML has only text, and a shapefile may have 1 and 0.
  const locked = lockIn(String(inputs.locked ?? '') || undefined);
  const link = parse(linkSchema, {
    id: where,
    radio: '?',
    ...inputs,
    locked,
    hopEquipment: undefined,
  });
  const stops = [link.from, ...link.via, link.to].map((key) => ({ by: 'name', key }) as const);
  if (typeof inputs.hops === 'string')
    return defined({
      where,
      name: link.name,
      locked,
      stops,
      hops: figuresIn(inputs.hops, where, doubts),
    });
  if (inputs.polarisation === undefined)
    doubts.add(
      'An earlier Shamal left hop heights and polarisation out of its KML, so the sites’ heights and H are taken. Open the plan’s GeoJSON to have them',
      where,
    );
  if (inputs.hopEquipment)
    doubts.add('A hop’s own equipment is lost without the plan that lists it', where);
  const hops = stops.slice(1).map((_, hop): HopFigures => {
    const [fromM, toM] = link.hopHeightsM?.[hop] ?? [];
    const sendsMhz = 1000 * Number(inputs.frequencyGhz) || undefined;
    return defined({
      ends: [defined({ heightM: fromM, sendsMhz }), defined({ heightM: toM })] as const,
      radio: link.radio,
      polarisation: link.polarisation,
      modulation: link.modulation,
      mbps: link.requiredMbps,
    });
  });
  return defined({ where, name: link.name, locked, stops, hops });
}
