import { InputError } from '../../../base/errors.ts';
import { distanceKm } from '../../../base/geo.ts';
import type { LonLat } from '../../../base/geo.ts';
import { leastBy } from '../../../base/math.ts';
import { quoted } from '../../../base/text.ts';
import type { Site } from '../../../plan/types.ts';

/** A line drawn by hand in Google Earth ends near its placemark, not on it. */
const SNAP_KM = 0.1;
const SQUARES_PER_DEGREE = 100;

/** Finds the site that a link's end refers to, by id, name or place. */
export class SiteFinder {
  readonly #byKey = new Map<string, Site[]>();

  add(site: Site, key?: string): void {
    const [x, y] = site.position.map((degrees) => Math.floor(degrees * SQUARES_PER_DEGREE));
    for (const entry of [
      `name ${site.name.trim().toLowerCase()}`,
      `at ${x} ${y}`,
      ...(key ? [`id ${key}`] : []),
    ]) {
      if (!this.#byKey.get(entry)?.push(site)) this.#byKey.set(entry, [site]);
    }
  }

  find(stop: string | LonLat): Site | undefined {
    if (typeof stop === 'string') {
      const named =
        this.#byKey.get(`id ${stop}`) ?? this.#byKey.get(`name ${stop.trim().toLowerCase()}`) ?? [];
      if (named.length > 1)
        throw new InputError(`${named.length} sites are called ${quoted(stop)}.`);
      return named[0];
    }
    const [x, y] = stop.map((degrees) => Math.floor(degrees * SQUARES_PER_DEGREE));
    const around = [-1, 0, 1].flatMap((dx) =>
      [-1, 0, 1].flatMap((dy) => this.#byKey.get(`at ${x + dx} ${y + dy}`) ?? []),
    );
    const near = around.filter((site) => distanceKm(site.position, stop) <= SNAP_KM);
    return near.length > 0 ? leastBy(near, (site) => distanceKm(site.position, stop)) : undefined;
  }
}
