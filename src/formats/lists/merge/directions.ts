import { addTo } from '../../../base/lists.ts';
import { leastBy } from '../../../base/math.ts';
import { defined } from '../../../plan/lookup.ts';
import type { EndFigures, HopFigures } from '../imported.ts';
import type { Placed } from './stops.ts';

/** The two halves of a band are within this ratio: 71 and 86 GHz are the farthest apart. */
const DUPLEX_RATIO = 1.22;
/** One dish is listed a little higher or stronger in one licence than in the other. */
const SLACK = { heightM: 1, gainDbi: 1.5, dishM: 0.1 };

const within = (a: number | undefined, b: number | undefined, slack: number): boolean =>
  !(Math.abs((a ?? NaN) - (b ?? NaN)) > slack);

/** The figures of `other` as seen from the link's own near end, if it could be the way back. */
function wayBack(link: Placed, other: Placed): HopFigures['ends'] | undefined {
  const [[own], [back]] = [link.hops, other.hops];
  const turned = other.ids[0] === link.ids[1];
  // Some lists name a hop's ends in one order, and its two directions in a column of their own.
  if (!turned && (link.key !== other.key || link.direction === other.direction)) return undefined;
  const { sendsMhz, powerDbm, eirpDbm, ...near } = back.ends[0];
  const ends = turned
    ? ([back.ends[1], back.ends[0]] as const)
    : ([near, { ...back.ends[1], ...defined({ sendsMhz, powerDbm, eirpDbm }) }] as const);
  const alike =
    own.polarisation === back.polarisation &&
    !link.locked === !other.locked &&
    own.mbps === back.mbps &&
    within(own.widthMhz, back.widthMhz, 0) &&
    within(
      Math.log(own.ends[0].sendsMhz ?? NaN),
      Math.log(sendsMhz ?? NaN),
      Math.log(DUPLEX_RATIO),
    ) &&
    ends.every((end, at) =>
      (['heightM', 'gainDbi', 'dishM'] as const).every((name) =>
        within(end[name], own.ends[at][name], SLACK[name]),
      ),
    );
  return alike ? ends : undefined;
}

function lesser(a: EndFigures, b: EndFigures, name: 'heightM' | 'gainDbi'): number | undefined {
  const values = [a[name], b[name]].filter((value) => value !== undefined);
  return values.length > 0 ? Math.min(...values) : undefined;
}

function joined(link: Placed, other: Placed, back: HopFigures['ends']): Placed {
  const [own] = link.hops;
  const [near, far] = own.ends.map((end, at) =>
    defined({
      ...back[at],
      ...end,
      heightM: lesser(end, back[at], 'heightM'),
      gainDbi: lesser(end, back[at], 'gainDbi'),
    }),
  );
  const differing = Object.entries({ name: other.name, ...other.properties })
    .filter(
      ([name, value]) =>
        value !== undefined && value !== (name === 'name' ? link.name : link.properties?.[name]),
    )
    .map(([name, value]) => [`return_${name}`, value] as const);
  return {
    ...link,
    hops: [{ ...other.hops[0], ...own, ends: [near, far] }],
    properties:
      differing.length > 0
        ? { ...link.properties, ...Object.fromEntries(differing) }
        : link.properties,
  };
}

/** The links, with each pair that is the two directions of one hop made into one. */
export function joinDirections(links: readonly Placed[]): Placed[] {
  const byEnds = new Map<string, Placed[]>();
  const oneWay = links.filter(({ hops, whole }) => !whole && hops.length === 1);
  for (const link of oneWay) {
    const ends = JSON.stringify(link.ids.toSorted());
    addTo(byEnds, ends, link);
  }
  const [merged, gone] = [new Map<Placed, Placed>(), new Set<Placed>()];
  const sent = ({ hops }: Placed): number => hops[0].ends[0].sendsMhz ?? 0;
  for (const group of byEnds.values()) {
    // Taken from the lowest up, each channel meets its own partner.
    const waiting = group.sort((a, b) => sent(a) - sent(b));
    for (let link = waiting.shift(); link; link = waiting.shift()) {
      const own = link;
      const backs = waiting.slice(0, 50).flatMap((other) => {
        const ends = wayBack(own, other);
        const [mine, theirs] = [own.hops[0].ends[1].sendsMhz, ends?.[1].sendsMhz];
        return ends && within(mine, theirs, 0.01) ? { other, ends } : [];
      });
      if (backs.length === 0) continue;
      const { other, ends } = leastBy(backs, (back) => Number(back.other.key !== own.key));
      waiting.splice(waiting.indexOf(other), 1);
      merged.set(own, joined(own, other, ends));
      gone.add(other);
    }
  }
  return links.flatMap((link) => (gone.has(link) ? [] : (merged.get(link) ?? link)));
}
