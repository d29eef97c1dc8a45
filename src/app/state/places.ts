import townsUrl from '../../../data/generated/towns.json?url';
import { distanceKm } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { significant } from '../../base/text.ts';
import { positionText } from '../../formats/text/angles.ts';
import type { Plan } from '../../plan/types.ts';
import { searchPhoton } from './photon.ts';
import type { Place } from './tools.svelte.ts';

type Town = readonly [name: string, lon: number, lat: number];

export interface Match extends Place {
  readonly label: string;
  readonly detail: string;
}

const MOST_MATCHES = 5;

let towns: Promise<readonly Town[]> | undefined;

/** The bundled towns, the largest first. None, for now, if they cannot be loaded. */
function loadTowns(): Promise<readonly Town[]> {
  towns ??= fetch(townsUrl)
    .then((response) => response.json() as Promise<Town[]>)
    .catch(() => {
      towns = undefined;
      return [];
    });
  return towns;
}

const folded = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\p{M}'’‘ʻ]/gu, '')
    .replace(/-/g, ' ')
    .toLowerCase();
let foldedTowns: string[] = [];

export function matchSites({ sites }: Plan, text: string): Match[] {
  const wanted = folded(text.trim());
  const hits = sites
    .filter((site) => folded(site.name).includes(wanted))
    .sort((a, b) => a.name.length - b.name.length);
  return hits
    .slice(0, MOST_MATCHES)
    .map(({ id, name, position, kind }) => ({ label: name, detail: kind, position, siteId: id }));
}

async function matchTowns(text: string, near?: LonLat): Promise<Match[]> {
  const all = await loadTowns();
  if (foldedTowns.length !== all.length) foldedTowns = all.map(([name]) => ` ${folded(name)}`);
  const wanted = ` ${folded(text.trim())}`;
  return all
    .filter((_, index) => foldedTowns[index].includes(wanted))
    .slice(0, MOST_MATCHES)
    .map(([name, ...position]) => ({
      label: name,
      name,
      position,
      detail: near
        ? `town, ${significant(distanceKm(near, position), 2)} km away`
        : `town, ${positionText(position)}`,
    }));
}

/** Coordinates if the text is any; else the plan's sites and the bundled towns. */
async function matchBare(plan: Plan, text: string, near?: LonLat): Promise<Match[]> {
  const position =
    /\d|^http/i.test(text) || /[\u0660-\u06f9]/.test(text)
      ? (await import('../../formats/text/coordinates.ts')).findPosition(text)
      : undefined;
  const sites = matchSites(plan, text);
  if (position)
    return [{ label: positionText(position), detail: 'latitude, longitude', position }, ...sites];
  return [...sites, ...(await matchTowns(text, near ?? plan.sites[0]?.position))];
}

/** A place may be followed by its antenna's height, as in "24.6453, 46.696 (50 m)". */
export async function matchPlaces(plan: Plan, text: string, near?: LonLat): Promise<Match[]> {
  const [, place, height] = /^(.+?)[\s,;]*[\s,;(](\d{1,3}(?:\.\d+)?) ?m\)?\s*$/.exec(text) ?? [];
  const matches = place ? await matchBare(plan, place, near).catch(() => []) : [];
  // A site that stands already keeps its own height.
  const raised = matches
    .filter(({ siteId }) => siteId === undefined)
    .map((match) => ({
      ...match,
      antennaHeightM: Number(height),
      detail: `${match.detail}; antenna ${height} m`,
    }));
  return raised.length > 0 ? raised : matchBare(plan, text, near);
}

export const matchOnline = (text: string): Promise<Match[]> => searchPhoton(text, MOST_MATCHES);
