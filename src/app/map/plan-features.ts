import type { Feature } from 'geojson';
import { segmentLine } from '../../analysis/budget/segments.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Ground } from '../../analysis/path/ground.ts';
import { greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { fixed, lengthText, signedDb } from '../../base/text.ts';
import { shortfallOf } from '../../explain/legend.ts';
import { extentOf } from '../../plan/area-edits.ts';
import type { Area, Site, Storm } from '../../plan/types.ts';
import { pathFeature, pointFeature, shapeFeature } from './geojson.ts';
import { freeSide } from './label-sides.ts';
import type { PinName } from './pins.ts';
import { dustOpacity } from './plan-layers.ts';

const PIECE_KM = 3;
const LABEL_RANKS: Partial<Record<PinName, number>> = {
  both: 1,
  transmitter: 2,
  receiver: 2,
  relay: 3,
  site: 4,
};

// The map redraws only features that are new objects, so each is made once for what it shows.
const ofLinks = new WeakMap<LinkAnalysis, { locked: boolean; features: Feature[] }>();
const ofSites = new WeakMap<Site, { pin: PinName; feature: Feature }>();

/** `faint` is for a path that is provisional, or that a preview is drawn over. */
export function pathFeatures(link: LinkAnalysis, faint = false, locked = false): Feature[] {
  const shortfall = faint || link.pending ? undefined : shortfallOf(link);
  const features = link.hops.flatMap((hop, index) => {
    const { path, obstructed } = hop;
    const shared = {
      kind: 'segment',
      link: link.id,
      hop: index,
      obstructed: obstructed && !faint,
      short: shortfall !== undefined,
      locked,
      faint: faint || path.pending,
    };
    const lines = hop.segments.map((segment) =>
      pathFeature(segmentLine(path, hop.offsetKm, segment, PIECE_KM), {
        ...shared,
        status: segment.status,
      }),
    );
    return obstructed && !faint
      ? [...lines, pointFeature(path.tightest.position, { pin: 'obstruction' })]
      : lines;
  });
  return shortfall
    ? [...features, pointFeature(shortfall.position, { pin: shortfall.mark })]
    : features;
}

export function networkPathFeatures(link: LinkAnalysis, locked = false): Feature[] {
  const known = ofLinks.get(link);
  if (known?.locked === locked) return known.features;
  const features = pathFeatures(link, false, locked);
  ofLinks.set(link, { locked, features });
  return features;
}

/** Where a relay can be dragged out of a hop: its middle, unless the obstruction's mark is there. */
export function handleOf({ path, obstructed }: Hop): LonLat {
  const share = path.tightest.atKm / path.lengthKm;
  return greatCircle(
    path.ends[0].position,
    path.ends[1].position,
  )(obstructed && Math.abs(share - 0.5) < 0.12 ? share + (share < 0.5 ? 0.2 : -0.2) : 0.5);
}

export function hopLabelFeature(hop: Hop, withHandle: boolean): Feature {
  const label = `${lengthText(hop.distanceKm)}, ${hop.obstructed ? 'obstructed' : signedDb(hop.marginDb)}`;
  return pointFeature(handleOf(hop), {
    label: '',
    detail: label,
    side: freeSide(
      handleOf(hop),
      hop.path.ends.map((end) => end.position),
    ),
    ...(withHandle && { pin: 'handle' }),
  });
}

export function networkSiteFeature(site: Site, pin: PinName): Feature {
  const known = ofSites.get(site);
  if (known?.pin === pin) return known.feature;
  const rank = LABEL_RANKS[pin];
  const feature = pointFeature(site.position, { pin, ...(rank && { label: site.name, rank }) });
  ofSites.set(site, { pin, feature });
  return feature;
}

export function focusSiteFeature(
  site: Site,
  pin: PinName,
  hops: readonly Hop[],
  ground?: Ground,
): Feature {
  const neighbours = hops.flatMap(({ path }) =>
    path.ends.filter((_, end) => path.ends[1 - end].id === site.id).map(({ position }) => position),
  );
  const aslM = ground?.antennaAslM ?? null;
  const detail = aslM === null ? `${site.antennaHeightM} m above ground` : `${fixed(aslM)} m ASL`;
  return pointFeature(site.position, {
    pin,
    side: freeSide(site.position, neighbours),
    label: site.name,
    detail: `\n${detail}`,
  });
}

/** The corner by which an area is resized. */
export function gripOf(area: Area): LonLat {
  return area.shape[0][0].reduce((east, corner) => (corner[0] > east[0] ? corner : east));
}

export function areaFeatures(
  area: Area,
  storm: Storm | null,
  selected: boolean,
  dimDust = false,
): Feature[] {
  const visibilityKm = area.visibilityKm ?? storm?.visibilityKm ?? 1;
  const dusty = area.kind === 'storm-area';
  const opacity = !dusty ? 0.22 : dimDust ? 0.06 : dustOpacity(visibilityKm);
  const label = area.name ?? (dusty ? `Dust, ${lengthText(visibilityKm)}` : 'No-build');
  return [
    shapeFeature(area.shape, { kind: area.kind, opacity, selected }),
    pointFeature(extentOf(area).centre, { label }),
  ];
}
