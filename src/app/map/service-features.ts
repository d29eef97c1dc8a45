import type { Feature } from 'geojson';
import type { Hop } from '../../analysis/link/hop.ts';
import { stepsOf, withOnward } from '../../analysis/network/routes.ts';
import { criticalHops } from '../../analysis/network/service.ts';
import type { HopService, Service, SiteService } from '../../analysis/network/service.ts';
import type { Span } from '../../analysis/network/spans.ts';
import { arc, greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { count } from '../../base/text.ts';
import { rateText } from '../../explain/availability.ts';
import { trafficText } from '../../explain/service.ts';
import { featureCache, pathFeature, pointFeature } from './geojson.ts';

export type Colouring = 'year' | 'bottleneck';
export type Grade = 'met' | 'missed' | 'unknown';
/** `spare`: it works, and is on no served site's route. */
export type Stroke = Grade | 'spare' | 'down' | 'dead';

const PIECE_KM = 10;

function gradeOf(row: SiteService, colouring: Colouring): Grade {
  if (colouring === 'year') return row.missesYear ? 'missed' : row.outage ? 'met' : 'unknown';
  if (row.bottleneck?.overloaded) return 'missed';
  return row.bottleneck?.hop.capacityMbps === null ? 'unknown' : 'met';
}

/** A hop takes the colour of the site that it leads out to, so a route changes colour where it fails. */
export function strokesOf({ sites, hops }: Service, colouring: Colouring): Map<HopService, Stroke> {
  const served = new Map(
    sites.flatMap((row) => (row.state === 'served' ? [[row.site.id, row]] : [])),
  );
  const grades = new Map<Span, Grade>();
  for (const way of withOnward([...served.values()].flatMap((row) => row.way ?? []))) {
    const row = served.get(way.site);
    if (row && (row.way === way || !grades.has(way.span)))
      grades.set(way.span, gradeOf(row, colouring));
  }
  return new Map(
    [...hops].map(([span, hop]) => [
      hop,
      span.state === 'up' ? (grades.get(span) ?? 'spare') : span.state,
    ]),
  );
}

const endsOf = ({ path }: Hop): [LonLat, LonLat] => [path.ends[0].position, path.ends[1].position];

const once = featureCache();

function lineOf({ hop, link }: Span, kind: Stroke | 'critical' | 'route'): Feature {
  return once(hop.path, `${kind} ${hop.index} ${link.id}`, () =>
    pathFeature(arc(...endsOf(hop), PIECE_KM), { kind, link: link.id, hop: hop.index }),
  );
}

function labelOf({ hop, link }: Span, label: string, rank: number): Feature {
  return once(hop, `${rank} ${label}`, () =>
    pointFeature(greatCircle(...endsOf(hop))(0.5), { label, rank, link: link.id, hop: hop.index }),
  );
}

function fillText({ state, hop: { capacityMbps }, loadMbps }: HopService): string {
  if (state !== 'up') return 'carries nothing';
  if (capacityMbps === null) return 'capacity unknown';
  return `${loadMbps > 0 ? `${trafficText(loadMbps)} on ` : ''}${rateText(capacityMbps)}`;
}

/** Every hop and served site in its colour, with the critical hops and the bottlenecks named. */
export function serviceFeatures(
  service: Service,
  strokes: ReadonlyMap<HopService, Stroke>,
  colouring: Colouring,
  chosen: SiteService | undefined,
): Feature[] {
  const served = service.sites.filter(({ state }) => state === 'served');
  const critical = criticalHops(service);
  const words = new Map<HopService, string[]>();
  const say = (hop: HopService, text: string): void =>
    void words.set(hop, [...(words.get(hop) ?? []), text]);
  if (chosen?.bottleneck) say(chosen.bottleneck, `Bottleneck: ${fillText(chosen.bottleneck)}`);
  for (const hop of critical) say(hop, `${count(hop.cutsOff, 'site needs', 'sites need')} it`);
  if (colouring === 'bottleneck') {
    for (const hop of new Set(served.map((row) => row.bottleneck)))
      if (hop && hop !== chosen?.bottleneck) say(hop, fillText(hop));
  }
  const rankOf = (hop: HopService): number =>
    hop === chosen?.bottleneck ? 0 : hop.overloaded ? 1 : critical.includes(hop) ? 2 : 3;
  return [
    ...stepsOf(chosen?.way ?? null).map(({ span }) => lineOf(span, 'route')),
    ...critical.map((hop) => lineOf(hop, 'critical')),
    ...[...strokes].map(([hop, stroke]) => lineOf(hop, stroke)),
    ...served.map((row) => {
      const kind = gradeOf(row, colouring);
      return once(row.site, kind, () => pointFeature(row.site.position, { kind }));
    }),
    ...[...words].map(([hop, lines]) => labelOf(hop, lines.join('\n'), rankOf(hop))),
  ];
}
