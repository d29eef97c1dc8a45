import { InputError } from '../base/errors.ts';

export interface TileService {
  /** With {z}, {x} and {y} in it. */
  readonly url: string;
  readonly encoding: 'terrarium' | 'terrain-rgb';
}

export interface PublicService extends TileService {
  readonly title: string;
  /** What results call it. */
  readonly sourceName: string;
  /** Its tiles' width in pixels. */
  readonly side: number;
  readonly credit: { readonly text: string; readonly url: string };
}

export const PUBLIC_SERVICES = {
  aws: {
    title: 'AWS Terrain Tiles',
    sourceName: 'online terrain',
    url: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
    encoding: 'terrarium',
    side: 256,
    credit: {
      text: 'Terrain: Mapzen and its sources',
      url: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
    },
  },
  mapterhorn: {
    title: 'Mapterhorn',
    sourceName: 'online terrain (© Mapterhorn, Copernicus)',
    url: 'https://tiles.mapterhorn.com/{z}/{x}/{y}.webp',
    encoding: 'terrarium',
    side: 512,
    credit: {
      text: 'Terrain: © Mapterhorn, Copernicus',
      url: 'https://mapterhorn.com/attribution',
    },
  },
} as const satisfies Record<string, PublicService>;

export type ServiceName = keyof typeof PUBLIC_SERVICES;

export const AWS_TERRAIN_TILES: PublicService = PUBLIC_SERVICES.aws;

/** Undefined for a user's own server. No address at all means the default service. */
export function publicServiceAt(url: string): PublicService | undefined {
  return url ? Object.values(PUBLIC_SERVICES).find((each) => each.url === url) : AWS_TERRAIN_TILES;
}

/** 38 m at the equator, about that of the data behind most tiles; 19 m with tiles of 512 pixels. */
export const FINEST_ONLINE_ZOOM = 12;

export function checkTileUrl(url: string): string {
  if (/^https?:\/\/\S+$/.test(url) && ['{z}', '{x}', '{y}'].every((part) => url.includes(part)))
    return url;
  throw new InputError('A tile URL must start with http:// or https:// and hold {z}, {x} and {y}.');
}
