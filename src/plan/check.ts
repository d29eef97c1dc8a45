import { InputError, located, within } from '../base/errors.ts';
import { distanceKm } from '../base/geo.ts';
import { pairs, round } from '../base/math.ts';
import { recall } from '../base/memo.ts';
import type { Memo } from '../base/memo.ts';
import { count, fixed, grouped, quoted } from '../base/text.ts';
import { LIMITS } from './fields.ts';
import { kitsOf } from './kit.ts';
import type { Kit } from './kit.ts';
import {
  antennasOf,
  chosenStorm,
  hopHeightsM,
  radioOf,
  siteOf,
  stopIds,
  stopsOf,
} from './lookup.ts';
import { modesOf } from './modes.ts';
import {
  areaSchema,
  linkSchema,
  obstacleSchema,
  parse,
  positionSchema,
  settingsSchema,
  shapeSchema,
  siteSchema,
} from './schema.ts';
import type { Antenna, Area, Link, Plan, Radio, Raster, Site } from './types.ts';

/** Parts that have passed. They never change, so an edit pays only for what it made. */
const sound = new WeakSet<object>();

export function checkCounts(sites: number, links: number): void {
  for (const [amount, limit, kind] of [
    [sites, LIMITS.sites, 'site'],
    [links, LIMITS.links, 'link'],
  ] as const) {
    if (amount > limit)
      throw new InputError(
        `a plan holds at most ${count(limit, kind)}, and this would have more. Split it by region.`,
      );
  }
}

function checkEach<T extends { readonly id: string; readonly name?: string }>(
  kind: string,
  items: readonly T[],
  checkOwn: (item: T) => unknown,
  checkInPlan?: (item: T) => void,
): void {
  const ids = new Set<string>();
  for (const item of items) {
    try {
      if (ids.has(item.id))
        throw new InputError(`another ${kind} has the id ${quoted(item.id)} too.`);
      ids.add(item.id);
      if (!sound.has(item)) checkOwn(item);
      sound.add(item);
      checkInPlan?.(item);
    } catch (error) {
      throw located(`${kind} ${quoted(item.name ?? item.id)}`, error);
    }
  }
}

function checkRadio(radio: Radio): void {
  if (!radio.modes?.length && (radio.maxTxPowerDbm ?? Infinity) < radio.txPowerDbm) {
    throw new InputError(
      `its transmit power (${radio.txPowerDbm} dBm) is above its greatest power (${radio.maxTxPowerDbm} dBm).`,
    );
  }
  const tabled = !radio.modes?.length && radio.modulations?.length;
  if (tabled && (radio.bandwidthMhz === undefined || radio.noiseFigureDb === undefined))
    throw new InputError('its modulations need a bandwidth and a noise figure.');
  const names = modesOf(radio).map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new InputError(`two modulations have the same name, ${quoted(twice)}.`);
}

export function checkAntenna({ bandGhz }: Antenna): void {
  if (bandGhz && bandGhz[0] > bandGhz[1])
    throw new InputError(`its band must run upwards, not from ${bandGhz[0]} to ${bandGhz[1]} GHz.`);
}

export function checkRaster(raster: Raster): void {
  const { name, widthMhz, count: channels, duplexMhz, spacingMhz = widthMhz } = raster;
  const halfMhz = round((channels - 1) * spacingMhz + widthMhz, 3);
  if (halfMhz > duplexMhz)
    throw new InputError(
      `raster ${quoted(name)}: its halves overlap. ${count(channels, 'channel')} of ${widthMhz} MHz take ${grouped(halfMhz)} MHz, and the duplex spacing is ${grouped(duplexMhz)} MHz.`,
    );
}

function checkHopEquipment(plan: Plan, link: Link): void {
  const { hopEquipment, via } = link;
  if (!hopEquipment) return;
  if (hopEquipment.length !== via.length + 1) {
    throw new InputError(
      `hopEquipment has ${count(hopEquipment.length, 'entry', 'entries')} for ${count(via.length + 1, 'hop')}.`,
    );
  }
  hopEquipment.forEach((own, hop) =>
    within(`hop ${hop + 1}`, () => {
      const [kit] = kitsOf(plan, { ...link, hopEquipment: [own] });
      const lowestM = own.diversitySpacingM ? Math.min(...hopHeightsM(plan, link)[hop]) : Infinity;
      if (lowestM < (own.diversitySpacingM ?? 0)) {
        throw new InputError(
          `a diversity spacing of ${own.diversitySpacingM} m puts the second antenna under the ground, since the first is only ${lowestM} m high.`,
        );
      }
      const bare = kit.find((band) => band.modes.length === 0);
      if (bare && (own.dualPolarised || own.second)) {
        throw new InputError(
          `${own.second ? 'a second band' : 'using both polarisations'} adds capacity, but ${quoted(bare.radio.name)} lists no modes.`,
        );
      }
    }),
  );
}

type Place = Pick<Site, 'name' | 'position'>;

/** Returns a hop's length, if a hop can be so long. */
export function checkHopLength(from: Place, to: Place): number {
  const lengthKm = distanceKm(from.position, to.position);
  if (lengthKm >= LIMITS.leastHopKm && lengthKm <= LIMITS.hopKm) return lengthKm;
  const ends = `${quoted(from.name)} and ${quoted(to.name)}`;
  throw new InputError(
    lengthKm > LIMITS.hopKm
      ? `${ends} are ${fixed(lengthKm)} km apart, and a hop is at most ${LIMITS.hopKm} km.`
      : `${ends} are on the same spot. The two ends of a hop must be at least 1 m apart.`,
  );
}

export function checkLink(plan: Plan, link: Link): void {
  const hops = pairs(stopsOf(plan, link));
  for (const [from, to] of hops) checkHopLength(from, to);
  if (link.via.length > 0 && new Set(stopIds(link)).size <= hops.length)
    throw new InputError('it passes the same site twice.');
  if (link.hopHeightsM && link.hopHeightsM.length !== hops.length) {
    throw new InputError(
      `hopHeightsM has ${count(link.hopHeightsM.length, 'pair')} for ${count(hops.length, 'hop')}.`,
    );
  }
  radioOf(plan, link);
  checkHopEquipment(plan, link);
  const holds = ([band]: Kit): boolean => band.modes.some(({ name }) => name === link.modulation);
  if (link.modulation !== undefined && !kitsOf(plan, link).every(holds)) {
    throw new InputError(`its radio has no modulation ${quoted(link.modulation)}.`);
  }
}

const soundLinks = new WeakMap<Link, Memo<true>>();

function recheckLink(plan: Plan, link: Link): void {
  const inputs = [plan.radios, plan.antennas, ...stopsOf(plan, link)];
  if (recall(soundLinks.get(link), inputs)) return;
  checkLink(plan, link);
  soundLinks.set(link, { inputs, value: true });
}

function checkArea(plan: Plan, area: Area): void {
  if (area.kind !== 'storm-area') return;
  if (area.storm === undefined) throw new InputError('storm is missing.');
  chosenStorm({ ...plan, storm: area.storm });
}

function checkShape(area: Area): void {
  for (const ring of parse(shapeSchema, area.shape, 'coordinates').flat()) {
    const last = ring[ring.length - 1];
    if (ring[0][0] !== last[0] || ring[0][1] !== last[1])
      throw new InputError('a ring of its polygon does not end where it starts.');
  }
}

/** Returns the plan if every field is in range and every reference holds. */
export function checkPlan(plan: Plan): Plan {
  if (sound.has(plan)) return plan;
  checkCounts(plan.sites.length, plan.links.length);
  parse(settingsSchema, plan);
  const checkPlace = (item: { position: unknown }): unknown =>
    parse(positionSchema, item.position, 'coordinates');
  checkEach('storm', plan.storms, () => undefined);
  checkEach('radio', plan.radios, checkRadio);
  checkEach('antenna', antennasOf(plan), checkAntenna);
  plan.rasters?.forEach(checkRaster);
  checkEach('site', plan.sites, (site) => [parse(siteSchema, site), checkPlace(site)]);
  checkEach('obstacle', plan.obstacles, (obstacle) => [
    parse(obstacleSchema, obstacle),
    checkPlace(obstacle),
  ]);
  checkEach(
    'area',
    plan.areas,
    (area) => [parse(areaSchema, area), checkShape(area)],
    (area) => checkArea(plan, area),
  );
  checkEach(
    'link',
    plan.links,
    (link) => parse(linkSchema, link),
    (link) => recheckLink(plan, link),
  );
  chosenStorm(plan);
  if (plan.hub !== undefined) siteOf(plan, plan.hub);
  sound.add(plan);
  return plan;
}
