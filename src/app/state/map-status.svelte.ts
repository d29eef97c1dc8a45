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

/** What the rest of the page knows of the map, whose code loads apart from it. */
class MapStatus {
  state = $state<'loading' | 'ready' | 'no-webgl' | 'failed'>('loading');
  base = $state<'unknown' | 'online' | 'offline'>('unknown');
  picture = $state.raw<() => Promise<Blob>>();
  readonly credits = $derived([
    ...(this.base === 'online' ? ONLINE_BASE : OFFLINE_BASE),
    ...[publicServiceAt(preferences.saved.terrainUrl)?.credit ?? []].flat(),
  ]);
}

export const mapStatus = new MapStatus();
