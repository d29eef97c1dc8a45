import { segmentLine } from '../../analysis/budget/segments.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Ground } from '../../analysis/path/ground.ts';
import type { Segment } from '../../analysis/results.ts';
import type { LonLat } from '../../base/geo.ts';
import { mix, round } from '../../base/math.ts';
import { signedDb, withUnit } from '../../base/text.ts';
import { LOCKED_TEXT, STATUS_COLOURS } from '../../explain/legend.ts';
import { partText, requirementText } from '../../explain/parts.ts';
import { verdictOf } from '../../explain/verdict.ts';
import { hopWarnings } from '../../explain/warnings.ts';
import { chosenStorm, hopName, linkName, stopsOf } from '../../plan/lookup.ts';
import { stormLabel } from '../../plan/storm-edits.ts';
import type { Area, Link, Plan, Site } from '../../plan/types.ts';
import { earthBulgeM } from '../../propagation/clearance.ts';
import { laterInputs, leadingInputs } from './hop-inputs.ts';
import { escape, markup } from './markup.ts';
import type { Content, Markup } from './markup.ts';

const BEAM_PIECE_KM = 2;

/** KML writes colours as alpha, blue, green, red. */
const kmlColour = (hex: string): string =>
  `ff${hex.slice(5, 7)}${hex.slice(3, 5)}${hex.slice(1, 3)}`;
const tuple = ([lon, lat]: LonLat, heightM = 0): string =>
  `${round(lon, 7)},${round(lat, 7)},${round(heightM, 2)}`;

/** Google Earth reads a description as HTML after parsing it as XML, so it is escaped twice. */
const description = (lines: readonly string[]): Markup =>
  markup`<description>${lines.map(escape).join('<br/>')}</description>`;

function placemark(
  name: string,
  details: Content,
  data: Record<string, string | number | undefined>,
  geometry: Markup,
): Markup {
  const fields = Object.entries(data).map(
    ([key, value]) =>
      value !== undefined && markup`<Data name="${key}"><value>${value}</value></Data>`,
  );
  return markup`<Placemark><name>${name}</name>${details}<ExtendedData>${fields}</ExtendedData>${geometry}</Placemark>\n`;
}

/** The mast rises to the highest antenna that any hop puts on it. */
function mast(site: Site, { groundAslM }: Ground, mastM: number): Markup {
  const { id, kind, antennaHeightM, groundM } = site;
  const heights = [
    `Antenna: ${withUnit(mastM, 'm above ground')}`,
    `Ground: ${withUnit(groundAslM, 'm above sea level')}`,
  ];
  const mode = groundAslM === null ? 'relativeToGround' : 'absolute';
  return placemark(
    site.name,
    markup`${description(heights)}<styleUrl>#mast</styleUrl>`,
    { kind, id, antennaHeightM, groundM, price: site.price, demandMbps: site.demandMbps },
    markup`<Point><extrude>1</extrude><altitudeMode>${mode}</altitudeMode><coordinates>${tuple(site.position, (groundAslM ?? 0) + mastM)}</coordinates></Point>`,
  );
}

function beam(plan: Plan, hop: Hop, segment: Segment, warnings: readonly string[]): Markup {
  const { path, fromAntennaAslM: fromM, toAntennaAslM: toM } = hop;
  const known = fromM !== null && toM !== null;
  const points = segmentLine(path, hop.offsetKm, segment, known ? BEAM_PIECE_KM : Infinity).map(
    (position, index, all) => {
      const atKm = mix(segment.startKm, segment.endKm, index / (all.length - 1)) - hop.offsetKm;
      const share = atKm / path.lengthKm;
      // A straight beam runs nearer to sea level in the middle, by the earth's bulge.
      return tuple(
        position,
        known
          ? mix(fromM, toM, share) - earthBulgeM(path.kFactor, atKm, path.lengthKm)
          : mix(path.ends[0].heightM, path.ends[1].heightM, share),
      );
    },
  );
  const notes = [
    `Margin at its far end: ${signedDb(segment.marginDb)}`,
    ...(known
      ? []
      : ['Ground heights are unknown, so this is drawn at mast height above the ground.']),
  ];
  return placemark(
    `${hopName(plan, hop)}: ${segment.status}`,
    markup`${description([...notes, ...warnings])}<styleUrl>#${segment.status}</styleUrl>`,
    { kind: 'segment' },
    markup`<LineString><altitudeMode>${known ? 'absolute' : 'relativeToGround'}</altitudeMode><coordinates>${points.join(' ')}</coordinates></LineString>`,
  );
}

function linkFolder(plan: Plan, link: Link, result: LinkAnalysis): Markup {
  const { headline, parts, reasons, caveats } = verdictOf(plan, result);
  const { from, to, via, radio } = link;
  const track = placemark(
    'Track on the ground',
    markup`<visibility>0</visibility>`,
    {
      kind: 'link',
      from,
      to,
      via: JSON.stringify(via),
      radio,
      frequencyGhz: result.hops[0].paths[0].frequencyGhz,
      name: link.name,
      locked: link.locked ? 'yes' : undefined,
      hops: JSON.stringify(
        result.hops.map((hop) => ({ ...leadingInputs(hop), ...laterInputs(plan, link, hop) })),
      ),
    },
    markup`<LineString><tessellate>1</tessellate><coordinates>${stopsOf(plan, link)
      .map((site) => tuple(site.position))
      .join(' ')}</coordinates></LineString>`,
  );
  const beams = result.hops.map((hop, index) =>
    hop.segments.map((segment) => beam(plan, hop, segment, hopWarnings(plan, result)[index])),
  );
  return markup`<Folder><name>${linkName(plan, link)}</name>${description([...(link.locked ? [LOCKED_TEXT] : []), headline, ...parts.map(partText), ...reasons, ...caveats])}\n${beams}${track}</Folder>\n`;
}

function area({ kind, name, shape }: Area): Markup {
  const ring = (points: readonly LonLat[]): Markup =>
    markup`<LinearRing><coordinates>${points.map((point) => tuple(point)).join(' ')}</coordinates></LinearRing>`;
  const polygons = shape.map(
    ([outer, ...holes]) =>
      markup`<Polygon><outerBoundaryIs>${ring(outer)}</outerBoundaryIs>${holes.map((hole) => markup`<innerBoundaryIs>${ring(hole)}</innerBoundaryIs>`)}</Polygon>`,
  );
  return placemark(
    name ?? kind,
    markup`<styleUrl>#${kind}</styleUrl>`,
    { kind },
    markup`<MultiGeometry>${polygons}</MultiGeometry>`,
  );
}

/** For Google Earth: masts and beams at their true heights, in the margin colours. */
export function kmlText({ plan, sites, links }: Analysis): string {
  const mastsM = new Map<string, number>();
  for (const { id, heightM } of links.flatMap(({ hops }) => hops.flatMap((hop) => hop.path.ends)))
    mastsM.set(id, Math.max(heightM, mastsM.get(id) ?? 0));
  const areas = plan.areas.filter((item) => item.kind === 'no-build' || item.storm === plan.storm);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${plan.name}</name>
${description([`${stormLabel(chosenStorm(plan))}; method ${plan.method}; needs ${requirementText(plan)}.`])}
${Object.entries(STATUS_COLOURS).map(([status, hex]) => markup`<Style id="${status}"><LineStyle><color>${kmlColour(hex)}</color><width>4</width></LineStyle></Style>\n`)}<Style id="mast"><LineStyle><color>ffffffff</color><width>3</width></LineStyle></Style>
<Style id="storm-area"><PolyStyle><color>552f7bc4</color></PolyStyle></Style>
<Style id="no-build"><PolyStyle><color>55666666</color></PolyStyle></Style>
<Folder><name>Sites</name>\n${plan.sites.map((site, i) => mast(site, sites[i], mastsM.get(site.id) ?? site.antennaHeightM))}</Folder>
${plan.links.map((link, i) => linkFolder(plan, link, links[i]))}${areas.map(area)}</Document></kml>\n`
    .text;
}
