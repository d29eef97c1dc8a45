import { InputError } from '../base/errors.ts';
import { pairs } from '../base/math.ts';
import { fixed, quoted } from '../base/text.ts';
import type { Antenna, HeightPair, Link, Plan, Radio, Site, Storm } from './types.ts';

const indexes = new WeakMap<readonly unknown[], Map<string, unknown>>();

/** Lists in a plan never change, so each is indexed once. */
export function find<T extends { readonly id: string }>(
  items: readonly T[],
  id: string | null | undefined,
): T | undefined {
  if (!indexes.has(items)) indexes.set(items, new Map(items.map((item) => [item.id, item])));
  return typeof id === 'string' ? (indexes.get(items)?.get(id) as T | undefined) : undefined;
}

function get<T extends { readonly id: string }>(items: readonly T[], id: string, kind: string): T {
  const item = find(items, id);
  if (item) return item;
  const known =
    items.length > 0 && items.length <= 20
      ? ` Its ${kind}s are ${items.map((other) => other.id).join(', ')}.`
      : '';
  throw new InputError(`the plan has no ${kind} ${quoted(id)}.${known}`);
}

export const siteOf = (plan: Plan, id: string): Site => get(plan.sites, id, 'site');
export const linkOf = (plan: Plan, id: string): Link => get(plan.links, id, 'link');
export const radioOf = (plan: Plan, { radio }: Pick<Link, 'radio'>): Radio =>
  get(plan.radios, radio, 'radio');

const NO_ANTENNAS: readonly Antenna[] = [];
export const antennasOf = (plan: Plan): readonly Antenna[] => plan.antennas ?? NO_ANTENNAS;
export const antennaOf = (plan: Plan, id: string): Antenna => get(antennasOf(plan), id, 'antenna');

export function chosenStorm(plan: Plan): Storm | null {
  return plan.storm === null ? null : get(plan.storms, plan.storm, 'storm');
}

export const maxDegradationDbOf = (plan: Plan): number => plan.maxDegradationDb ?? 1;

/** Null if the link need only stay up. A link's own 0 lifts the plan's figure. */
export const requiredMbpsOf = (plan: Plan, link: Link): number | null =>
  (link.requiredMbps ?? plan.requiredMbps) || null;

export const stopIds = (link: Link): string[] => [link.from, ...link.via, link.to];

/** A link's sites, from transmitter to receiver. */
export function stopsOf(plan: Plan, link: Link): Site[] {
  return stopIds(link).map((id) => siteOf(plan, id));
}

export function ownHeightsM(plan: Plan, link: Link): HeightPair[] {
  return pairs(stopsOf(plan, link).map((site) => site.antennaHeightM));
}

export function hopHeightsM(plan: Plan, link: Link): readonly HeightPair[] {
  return link.hopHeightsM ?? ownHeightsM(plan, link);
}

export function linksAt(plan: Plan, siteId: string): Link[] {
  return plan.links.filter((link) => stopIds(link).includes(siteId));
}

/** Keeps right-to-left names from swapping places round an arrow. */
function pairName(from: string, to: string): string {
  const isolate = (name: string): string =>
    /[\u0590-\u08ff]/.test(name) ? `\u2068${name}\u2069` : name;
  return `${isolate(from)} → ${isolate(to)}`;
}

export function hopName(plan: Plan, { from, to }: Pick<Link, 'from' | 'to'>): string {
  return pairName(siteOf(plan, from).name, siteOf(plan, to).name);
}

export function linkName(plan: Plan, link: Link): string {
  return link.name ?? hopName(plan, link);
}

export type Role = 'transmitter' | 'receiver' | 'both' | 'relay' | 'candidate' | 'site';

/** What each site that some link uses does there. The others' role is their kind. */
export function rolesOf(links: readonly Link[]): Map<string, Role> {
  const roles = new Map<string, Role>();
  for (const link of links) for (const id of link.via) roles.set(id, 'relay');
  const addEnd = (id: string, role: Role): void => {
    const had = roles.get(id);
    roles.set(id, had === undefined || had === 'relay' || had === role ? role : 'both');
  };
  for (const link of links) {
    addEnd(link.from, 'transmitter');
    addEnd(link.to, 'receiver');
  }
  return roles;
}

/** Returns a maker of `${prefix}1`, `${prefix}2` and so on, which skips those that are taken. */
export function numbering(prefix: string, taken: Iterable<string>): () => string {
  const used = new Set(taken);
  let number = 0;
  return () => {
    while (used.has(`${prefix}${++number}`));
    return `${prefix}${number}`;
  };
}

export function freshId(prefix: string, items: readonly { readonly id: string }[]): string {
  return numbering(
    prefix,
    items.map((item) => item.id),
  )();
}

/** The list with one item changed. A change to `undefined` removes that property. */
export function changed<T extends { readonly id: string }>(
  items: readonly T[],
  id: string,
  changes: Partial<T>,
): T[] {
  return items.map((item) => (item.id === id ? defined({ ...item, ...changes }) : item));
}

export function defined<T extends object>(item: T): T {
  const kept: Partial<T> = {};
  for (const name in item) if (item[name] !== undefined) kept[name] = item[name];
  return kept as T;
}

export function antennaName({ name, id, diameterM, gainDbi }: Antenna): string {
  return name ?? (id || (diameterM ? `${diameterM} m dish` : `${fixed(gainDbi)} dBi antenna`));
}
