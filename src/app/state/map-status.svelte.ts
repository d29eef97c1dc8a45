import { publicServiceAt } from '../../terrain/tile-service.ts';
import { preferences } from './preferences.svelte.ts';

export interface Credit {
  readonly text: string;
  readonly url?: string;
}

const ONLINE_BASE: Credit[] = [
  { text: 'OpenFreeMap', url: 'https://openfreemap.org' },
  { text: '© OpenMapTiles', url: 'https://openmaptiles.org' },
  { text: '© OpenStreetMap contributors', url: 'https://www.openstreetmap.org/copyright' },
];
const OFFLINE_BASE: Credit[] = [
  { text: 'Natural Earth', url: 'https://www.naturalearthdata.com' },
  { text: 'GeoNames (CC BY)', url: 'https://www.geonames.org' },
];

/** The edition of 2016 and 2017 is CC BY 4.0. Later ones are not for commercial use. */
export const SATELLITE = {
  url: 'https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg',
  maxzoom: 14,
  credit: {
    text: 'EOxCloudless https://cloudless.eox.at by EOX IT Services GmbH (Contains modified Copernicus Sentinel data 2016 & 2017)',
    url: 'https://cloudless.eox.at',
  },
};

function imageryCredits(url: string): Credit[] {
  if (url === SATELLITE.url) return [SATELLITE.credit];
  return url ? [{ text: preferences.saved.imageryCredit || `Imagery: ${url.split('/')[2]}` }] : [];
}

/** What the rest of the page knows of the map, whose code loads apart from it. */
class MapStatus {
  state = $state<'loading' | 'ready' | 'no-webgl' | 'failed'>('loading');
  base = $state<'unknown' | 'online' | 'offline'>('unknown');
  picture = $state.raw<() => Promise<Blob>>();
  /** Empty while no imagery is shown. */
  readonly imageryUrl = $derived(
    preferences.saved.imagery && preferences.mayUseNetwork
      ? preferences.saved.imageryUrl || SATELLITE.url
      : '',
  );
  readonly credits = $derived([
    ...imageryCredits(this.imageryUrl),
    ...(this.base === 'online' ? ONLINE_BASE : OFFLINE_BASE),
    ...[publicServiceAt(preferences.saved.terrainUrl)?.credit ?? []].flat(),
  ]);
}

export const mapStatus = new MapStatus();
