import { InputError } from '../../../base/errors.ts';
import { distanceKm } from '../../../base/geo.ts';
import { pairs, sum } from '../../../base/math.ts';
import { checkHopLength } from '../../../plan/check.ts';
import { defined } from '../../../plan/lookup.ts';
import type { NewSite } from '../../../plan/site-edits.ts';
import { positionText } from '../../text/angles.ts';
import type { HopFigures, ImportedLink, Stop } from '../imported.ts';
import type { SiteBook } from './sites.ts';

/** A link whose stops are sites of the plan, with figures for each of its hops. */
export interface Placed extends Omit<ImportedLink, 'stops'> {
  readonly ids: readonly string[];
  readonly lengthKm: number;
  readonly file: string;
}

/** A line no longer than this many times its chord is straight, whatever points it is drawn with. */
const STRAIGHT = 1.0002;

function isStraight(stops: readonly Stop[]): boolean {
  const positions = stops.flatMap((stop) => (stop.by === 'vertex' ? [stop.site.position] : []));
  const chordKm = distanceKm(positions[0], positions[positions.length - 1]);
  return sum(pairs(positions).map(([a, b]) => distanceKm(a, b))) <= STRAIGHT * chordKm;
}

/** One set of figures for a line with relays is each hop's, but for the heights at its own stops. */
function forEachHop({ hops }: ImportedLink, stops: readonly Stop[]): readonly HopFigures[] {
  if (!stops.some(({ by }) => by === 'vertex')) return hops;
  const heightsM = stops.map((stop) =>
    stop.by === 'vertex' ? stop.site.antennaHeightM : undefined,
  );
  const [{ ends }] = hops;
  return pairs(heightsM).map(([fromM, toM]) => ({
    ...hops[0],
    ends: [defined({ ...ends[0], heightM: fromM }), defined({ ...ends[1], heightM: toM })],
  }));
}

const named = (site: NewSite): NewSite & { name: string } => ({
  name: positionText(site.position),
  ...site,
});

/** `makesEnds` is false if the lines came with points, which they must then run between. */
export function place(
  link: ImportedLink,
  book: SiteBook,
  file: { readonly name: string },
  makesEnds: boolean,
): Placed {
  if (link.stops.length < 2) throw new InputError('It has fewer than two ends.');
  const drawn = link.stops[0].by === 'vertex';
  const all = link.stops.map((stop) => ({ stop, site: book.find(stop, file) }));
  const [first, last] = [all[0], all[all.length - 1]];
  const passes = all
    .slice(1, -1)
    .filter(({ site }) => !drawn || (site && site !== first.site && site !== last.site));
  const stops =
    drawn && all.length > 2 && passes.length < all.length - 2 && isStraight(link.stops)
      ? [first, last]
      : all;
  const isNamed = ({ stop }: typeof first): boolean =>
    stop.by === 'vertex' && stop.site.name !== undefined;
  if (
    drawn &&
    stops.some((each) => !each.site && !(stops.length === 2 && (makesEnds || isNamed(each))))
  )
    throw new InputError('It is a line that does not run from site to site.');
  const places = stops.map(({ stop, site }) => site ?? named((stop as { site: NewSite }).site));
  const lengthKm = sum(pairs(places).map(([from, to]) => checkHopLength(from, to)));
  const hops = forEachHop(
    link,
    stops.map(({ stop }) => stop),
  );
  if (hops.length !== stops.length - 1)
    throw new InputError('Its figures are not one for each hop.');
  return {
    ...link,
    hops,
    lengthKm,
    file: file.name,
    ids: stops.map(({ stop, site }) => book.settle(stop, site).id),
  };
}
