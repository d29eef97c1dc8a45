import type { LinkAnalysis } from '../analysis/link/link.ts';
import { distanceKm } from '../base/geo.ts';
import { count, fixed, lengthText, listed } from '../base/text.ts';
import type { SearchNote } from '../design/relays/anywhere.ts';
import { MOST_PROPOSED_RELAYS } from '../design/relays/defaults.ts';
import type { Failure } from '../design/relays/failure.ts';
import type { Route } from '../design/relays/route.ts';
import { find, hopName } from '../plan/lookup.ts';
import type { Plan, Site } from '../plan/types.ts';
import { rateText } from './availability.ts';

export const SEARCH_NOTES: Record<SearchNote, string> = {
  'not-a-proof': 'This is a search, not a proof: a route with fewer relays may exist.',
  'too-many': `It would take more than ${MOST_PROPOSED_RELAYS} relays.`,
  'no-terrain': 'Terrain was not checked: there is none for this corridor.',
  'year-decides':
    'The availability target keeps these hops short. A lower band or larger dishes would need fewer relays.',
  'masts-short':
    'Even at the greatest mast, a hop has less room than “Lowest masts” asks for. Allow taller masts, or raise the link’s ends.',
  'level-ground':
    'Relays stand on ground that is exactly level in the elevation model. Check that it is not a lake.',
};

/** The names along a route, from end to end. Its `relays` need not be in the plan yet. */
export function stopNames(plan: Plan, { hops }: LinkAnalysis, relays: readonly Site[]): string[] {
  return [hops[0].from, ...hops.map(({ to }) => to)].map(
    (id) => (find(relays, id) ?? find(plan.sites, id))?.name ?? id,
  );
}

/** Its relays by name. New ones are named alike in every route, so each also says where it is. */
export function viaText(plan: Plan, { relays, result: { hops } }: Route): string {
  const stops = relays.map(({ id, name }, index) => ({
    name,
    isNew: !find(plan.sites, id),
    atKm: fixed(hops[index + 1].offsetKm),
  }));
  const own = stops.flatMap(({ name, isNew }) => (isNew ? [] : name));
  const added = stops.filter(({ isNew }) => isNew);
  const names = added.map(({ name }) => name);
  const named = added.length > 2 ? `${names[0]} to ${names[names.length - 1]}` : listed(names);
  const places = `${named}, new, at ${listed(added.map(({ atKm }) => atKm))} km`;
  return `by ${[...(own.length > 0 ? [listed(own)] : []), ...(added.length > 0 ? [places] : [])].join('; ')}`;
}

/** What a route that shares some hops builds. */
export function sharingText(plan: Plan, { sharedHops, result: { hops } }: Route): string {
  const built = hops.length - sharedHops.length;
  const names = listed(sharedHops.map((index) => hopName(plan, hops[index])));
  return `It builds ${built === 0 ? 'nothing' : count(built, 'hop')}, and shares ${names}, which the plan has already.`;
}

export function failureWords(
  { limit, between: [from, to] }: Failure,
  anywhere: boolean,
): { text: string; help: string } {
  const stretch = `the ${lengthText(distanceKm(from.position, to.position))} between ${from.name} and ${to.name}`;
  const elsewhere = anywhere
    ? 'a wider corridor or fewer no-build areas'
    : 'a candidate inside the gap, or a search anywhere';
  const reach = (reachKm: number): string =>
    `a hop reaches only ${lengthText(reachKm)} at the target margin, and nothing bridges ${stretch}.`;
  const words = (text: string, help: string): { text: string; help: string } => ({
    text,
    help: `What would help: ${help}.`,
  });
  switch (limit.kind) {
    case 'channel':
      return words(
        'A channel is the limit: the best route would do, but not on the channels that its hops have.',
        'planning the channels afresh',
      );
    case 'capacity':
      return words(
        `The radio is the limit: it has no mode that carries ${rateText(limit.requiredMbps)}.`,
        'a radio with a wider channel',
      );
    case 'year':
      return words(
        `The year is the limit: the hops’ outages add up to more than ${limit.targetPct} % allows. The longest is ${stretch}.`,
        `a lower band, larger dishes${limit.horizontal ? ', vertical polarisation' : ''}${anywhere ? '' : `, ${elsewhere}`}`,
      );
    case 'terrain':
      return words(
        `${limit.building ? 'A building' : limit.bareEarth ? 'The earth’s curve' : 'Terrain'} obstructs ${stretch}.`,
        `${limit.mastsM === null ? '' : `masts of ${limit.mastsM} m at both sides of the gap, `}${elsewhere}`,
      );
    case 'atmosphere':
      return words(
        `The atmosphere is the limit: ${limit.gas === 'oxygen' ? 'oxygen' : 'water vapour'} absorbs ${fixed(limit.gasDbPerKm)} dB/km at ${limit.frequencyGhz} GHz, so ${reach(limit.reachKm)}`,
        'another band',
      );
    case 'range':
      return words(
        `Range is the limit: ${reach(limit.reachKm)}`,
        `${fixed(limit.shortDb)} dB more from dishes or power, a lower band, ${elsewhere}`,
      );
  }
}
