import { distanceKm } from '../../../base/geo.ts';
import type { LonLat } from '../../../base/geo.ts';
import { addTo } from '../../../base/lists.ts';
import type { Site } from '../../../plan/types.ts';

/** A square is wider than any distance that is asked for, short of the poles. */
const SQUARES_PER_DEGREE = 100;

export const plainName = (name: string): string => name.trim().toLowerCase().normalize();

/** Finds sites by their names, their files' ids or their places. */
export class SiteFinder {
  readonly #byKey = new Map<string, Site[]>();

  add(site: Site, key?: string): void {
    const [x, y] = site.position.map((degrees) => Math.floor(degrees * SQUARES_PER_DEGREE));
    for (const entry of [
      `name ${plainName(site.name)}`,
      `at ${x} ${y}`,
      ...(key ? [`id ${key}`] : []),
    ]) {
      addTo(this.#byKey, entry, site);
    }
  }

  named(name: string): readonly Site[] {
    return this.#byKey.get(`name ${plainName(name)}`) ?? [];
  }

  keyed(key: string): readonly Site[] {
    return this.#byKey.get(`id ${key}`) ?? [];
  }

  /** The nearest first. */
  around(position: LonLat, withinKm: number): Site[] {
    const [x, y] = position.map((degrees) => Math.floor(degrees * SQUARES_PER_DEGREE));
    return [-1, 0, 1]
      .flatMap((dx) => [-1, 0, 1].flatMap((dy) => this.#byKey.get(`at ${x + dx} ${y + dy}`) ?? []))
      .map((site) => ({ site, awayKm: distanceKm(site.position, position) }))
      .filter(({ awayKm }) => awayKm <= withinKm)
      .sort((a, b) => a.awayKm - b.awayKm)
      .map(({ site }) => site);
  }
}
