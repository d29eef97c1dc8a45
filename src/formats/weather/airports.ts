import { distanceKm, fromVector, toVector } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { sum } from '../../base/math.ts';
import { significant } from '../../base/text.ts';

export const AIRPORTS_CREDIT = 'Airports from OurAirports';
const MOST_OFFERED = 4;

export interface Airport {
  /** ICAO's. */
  readonly code: string;
  readonly name: string;
  readonly distanceKm: number;
}

type Entry = readonly [code: string, name: string, lon: number, lat: number];

let entries: readonly Entry[] | undefined;

/** The large and medium airports nearest to the middle of some places, the nearest first. */
export async function nearestAirports(places: readonly LonLat[]): Promise<Airport[]> {
  if (places.length === 0) return [];
  entries ??= JSON.parse(
    (await import('../../../data/generated/airports.json?raw')).default,
  ) as Entry[];
  const vectors = places.map(toVector);
  const [x, y, z] = [0, 1, 2].map((axis) => sum(vectors.map((vector) => vector[axis])));
  const middle = fromVector(x, y, z);
  return entries
    .map(([code, name, ...position]) => ({ code, name, distanceKm: distanceKm(middle, position) }))
    .sort((a, b) => a.distanceKm - b.distanceKm)
    .slice(0, MOST_OFFERED);
}

export const airportText = ({ code, name, distanceKm }: Airport): string =>
  `${name} (${code}), ${significant(distanceKm, 2)} km`;
