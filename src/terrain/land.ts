import { lonNear } from '../base/geo.ts';
import { COAST_ZONE_DEG } from '../base/world.ts';

/** For one meridian, whether each latitude on it is land. */
export type LandMask = (lon: number) => (lat: number) => boolean;

/** As data/offline-map.ts writes it. */
interface CoastZone {
  readonly scale: readonly number[];
  readonly translate: readonly number[];
  readonly lines: readonly (readonly number[])[];
}

const STRIPS_PER_DEGREE = 4;
const STRIPS = 360 * STRIPS_PER_DEGREE;
const STRIPS_PER_ZONE = COAST_ZONE_DEG * STRIPS_PER_DEGREE;
const stripOf = (lon: number): number => Math.floor((lon + 180) * STRIPS_PER_DEGREE);
const onEarth = (strip: number): number => ((strip % STRIPS) + STRIPS) % STRIPS;
const zoneOf = (strip: number): number => Math.floor(onEarth(strip) / STRIPS_PER_ZONE);

/** The edges that cross each strip of the zones that are loaded, as x0, y0, x1, y1. */
const strips: number[][] = [];
const zones = new Map<number, Promise<void>>();

async function loadZone(zone: number): Promise<void> {
  const { default: text } = (await import(`../../data/generated/coasts/${zone}.json?raw`)) as {
    default: string;
  };
  const { scale, translate, lines } = JSON.parse(text) as CoastZone;
  const placeOf = (x: number, y: number): number[] => [
    x * scale[0] + translate[0],
    y * scale[1] + translate[1],
  ];
  for (let i = 0; i < STRIPS_PER_ZONE; i++) strips[zone * STRIPS_PER_ZONE + i] = [];
  for (const line of lines) {
    for (let i = 2, [x, y] = line; i < line.length; i += 2) {
      const [[x0, y0], [lon1, y1]] = [placeOf(x, y), placeOf((x += line[i]), (y += line[i + 1]))];
      const x1 = lonNear(lon1, x0);
      for (let strip = stripOf(Math.min(x0, x1)); strip <= stripOf(Math.max(x0, x1)); strip++)
        if (zoneOf(strip) === zone) strips[onEarth(strip)].push(x0, y0, x1, y1);
    }
  }
}

/** The North Pole is sea, so a place is land if an odd number of coasts lie due north of it. */
const mask: LandMask = (lon) => {
  const edges = strips[onEarth(stripOf(lon))];
  const coastLats: number[] = [];
  for (let i = 0; i < edges.length; i += 4) {
    const x = lonNear(lon, edges[i]);
    if (edges[i] <= x === edges[i + 2] <= x) continue;
    const share = (x - edges[i]) / (edges[i + 2] - edges[i]);
    coastLats.push(edges[i + 1] + share * (edges[i + 3] - edges[i + 1]));
  }
  return (lat) => coastLats.reduce((odd, coastLat) => (coastLat > lat ? !odd : odd), false);
};

/** Natural Earth's 1:10 million coast, from one meridian east to another. It knows no other. */
export async function landMask(westLon: number, eastLon: number): Promise<LandMask> {
  const wanted = new Set<number>();
  for (let strip = stripOf(westLon); strip <= stripOf(eastLon); strip++) wanted.add(zoneOf(strip));
  await Promise.all(
    [...wanted].map((zone) => {
      const loading = zones.get(zone) ?? loadZone(zone);
      zones.set(zone, loading);
      return loading.catch((error: unknown) => {
        zones.delete(zone);
        throw error;
      });
    }),
  );
  return mask;
}

/** The Caspian is the one sea on that coast whose surface is not at 0 m. */
export function seaLevelM(lon: number, lat: number): number {
  return lon > 46 && lon < 55.5 && lat > 36 && lat < 47.5 ? -28 : 0;
}
