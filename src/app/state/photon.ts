import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';

const PHOTON = 'https://photon.komoot.io/api';
const TIMEOUT_MS = 10_000;

type Part = 'name' | 'street' | 'housenumber' | 'district' | 'city' | 'state' | 'country';

interface Feature {
  readonly geometry: { readonly coordinates: LonLat };
  readonly properties: Partial<Record<Part, string>>;
}

interface Found {
  readonly label: string;
  readonly name: string;
  readonly detail: string;
  readonly position: LonLat;
}

/** A house has no name, only a street and a number. */
function placeOf({ geometry, properties }: Feature, asked: string): Found {
  const { name, street, housenumber, district, city, state, country } = properties;
  const address = street && [housenumber, street].filter(Boolean).join(' ');
  const parts = new Set([name, address, district, city, state, country].filter(Boolean));
  const [label = asked, ...around] = parts;
  return {
    label,
    name: label,
    position: geometry.coordinates,
    detail: [...around, '© OpenStreetMap'].join(', '),
  };
}

export async function searchPhoton(text: string, most: number): Promise<Found[]> {
  const response = await fetch(`${PHOTON}?q=${encodeURIComponent(text)}&limit=${most}`, {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new InputError('The online place search cannot be reached.');
  });
  if (response.status === 429) {
    throw new InputError(
      'The online place search has had too many requests (429). Wait a minute, or type coordinates.',
    );
  }
  if (!response.ok)
    throw new InputError(`The online place search answered ${response.status}. Try again later.`);
  try {
    const { features } = (await response.json()) as { features: Feature[] };
    return features.map((feature) => placeOf(feature, text));
  } catch {
    throw new InputError('The online place search gave an answer that cannot be read.');
  }
}
