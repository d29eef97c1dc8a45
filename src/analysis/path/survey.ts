import type { LonLat } from '../../base/geo.ts';
import type { Site } from '../../plan/types.ts';
import type { Buildings, TileUse } from '../../terrain/buildings/buildings.ts';
import { readProfile } from '../../terrain/profile.ts';
import type { Profile } from '../../terrain/profile.ts';
import { Surface, placesAt } from '../../terrain/surface.ts';
import type { ClimateMaps } from '../outage/climate-maps.ts';
import { groundOf } from './ground.ts';
import type { Ground, Reading } from './ground.ts';

const PROFILES_KEPT = 64;

/** What a plan is evaluated on: a surface, any climate maps and buildings. It remembers what it reads. */
export class Survey {
  readonly surface: Surface;
  readonly climateMaps: ClimateMaps;
  readonly buildings: Buildings | undefined;
  readonly #grounds = new WeakMap<Site, { ground: Ground; final: boolean }>();
  readonly #profiles = new Map<string, Profile>();

  constructor(surface = new Surface(), climateMaps: ClimateMaps = {}, buildings?: Buildings) {
    this.surface = surface;
    this.climateMaps = climateMaps;
    this.buildings = buildings;
  }

  /** From what has been read so far. */
  knownGround(site: Site): Ground {
    const known = this.#grounds.get(site) ?? { ground: groundOf(site, null), final: false };
    this.#grounds.set(site, known);
    return known.ground;
  }

  async ground(site: Site, askOnline = true): Promise<Ground> {
    const known = this.#grounds.get(site);
    if (known?.final) return known.ground;
    const { layers, fileLayers } = this.surface;
    const heightsM = Float64Array.of(NaN);
    const [layer] = await this.surface.fill(
      placesAt([site.position]),
      heightsM,
      askOnline ? layers : fileLayers,
    );
    const reading: Reading | null = layer
      ? { heightM: heightsM[0], source: layer.name, online: layer.online }
      : null;
    const latest = this.#grounds.get(site);
    if (latest?.final) return latest.ground;
    const ground = latest && !reading ? latest.ground : groundOf(site, reading);
    this.#grounds.set(site, {
      ground,
      final: askOnline || reading !== null || !this.surface.online,
    });
    return ground;
  }

  /** The ground and the buildings between two places, read afresh. */
  read(from: LonLat, to: LonLat, tiles: TileUse): Promise<Profile> {
    const ground = readProfile(this.surface, from, to);
    if (!this.buildings) return ground;
    return Promise.all([ground, this.buildings.along(from, to, tiles)]).then(
      ([profile, buildings]) => ({ ...profile, buildings }),
    );
  }

  async profile(from: LonLat, to: LonLat, tiles: TileUse = 'fetch'): Promise<Profile> {
    const online = this.buildings?.tiles;
    const held = online && tiles !== 'fetch' ? `${tiles} ${online.tilesRead}` : '';
    const key = `${from.join()} ${to.join()}${held && ` ${held}`}`;
    const profile = this.#profiles.get(key) ?? (await this.read(from, to, tiles));
    this.#profiles.delete(key);
    this.#profiles.set(key, profile);
    const [oldest] = this.#profiles.keys();
    if (this.#profiles.size > PROFILES_KEPT) this.#profiles.delete(oldest);
    return profile;
  }
}
