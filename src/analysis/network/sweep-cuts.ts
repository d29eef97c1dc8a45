import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import type { Ends } from './reach.ts';
import type { Span } from './sweep-spans.ts';

/** A hop that carries traffic in clear air, and the times when it does not. */
export interface Carrier extends Ends {
  readonly silent: readonly Span[];
}

interface Node {
  readonly ways: Way[];
  readonly spans: Span[];
  /** The hop by which it is reached now. */
  by: Way | 'hub' | null;
  cutAtMinutes: number;
}

interface Way {
  readonly ends: readonly [Node, Node];
  up: boolean;
}

const across = ({ ends }: Way, node: Node): Node => (ends[0] === node ? ends[1] : ends[0]);

/** Reaches all that working hops join to `start`, and returns those that were not reached before. */
function flood(start: Node, by: Way | 'hub'): Node[] {
  start.by = by;
  const reached = [start];
  for (const node of reached) {
    for (const way of node.ways) {
      const next = across(way, node);
      if (!way.up || next.by) continue;
      next.by = way;
      reached.push(next);
    }
  }
  return reached;
}

/** Mends the routes that ran over a hop, and returns the sites that are left with none. */
function lose(way: Way): Node[] {
  way.up = false;
  const behind = way.ends.filter((end) => end.by === way);
  for (const node of behind) {
    node.by = null;
    for (const each of node.ways)
      if (across(each, node).by === each) behind.push(across(each, node));
  }
  for (const node of behind) {
    const other = node.by ? undefined : node.ways.find((each) => each.up && across(each, node).by);
    if (other) flood(node, other);
  }
  return behind.filter((node) => !node.by);
}

function regain(way: Way): Node[] {
  way.up = true;
  const [lost, ...others] = way.ends.filter((end) => !end.by);
  return lost && others.length === 0 ? flood(lost, way) : [];
}

/**
 * When each site has no route to the hub. One that has none in clear air is left out. Only the
 * sites behind a hop are looked at when it fails, which keeps a large network quick.
 */
export async function cutOffSpans(
  hub: string,
  carriers: readonly Carrier[],
  job: Job,
): Promise<Map<string, Span[]>> {
  const nodes = new Map<string, Node>();
  const nodeOf = (id: string): Node => {
    const node = nodes.get(id) ?? { ways: [], spans: [], by: null, cutAtMinutes: 0 };
    nodes.set(id, node);
    return node;
  };
  const events = carriers.flatMap(({ from, to, silent }) => {
    const way: Way = { ends: [nodeOf(from), nodeOf(to)], up: true };
    for (const end of way.ends) end.ways.push(way);
    return silent.flatMap(([start, end]) => [
      { minutes: start, way, up: false },
      { minutes: end, way, up: true },
    ]);
  });
  flood(nodeOf(hub), 'hub');
  const joined = [...nodes].filter(([, node]) => node.by);
  const pace = pacer(job);
  events.sort((a, b) => a.minutes - b.minutes);
  for (const [index, { minutes, way, up }] of events.entries()) {
    if (up) {
      for (const node of regain(way))
        if (minutes > node.cutAtMinutes) node.spans.push([node.cutAtMinutes, minutes]);
    } else for (const node of lose(way)) node.cutAtMinutes = minutes;
    await pace(index / events.length);
  }
  return new Map(joined.map(([id, node]) => [id, node.spans]));
}
