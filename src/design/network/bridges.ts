import { Groups, edgesAt, otherEnd } from './problem.ts';
import type { Edge } from './problem.ts';

/** Groups of places that the loss of no one edge parts. A spanning forest's rings are closed one by one. */
export function ringGroups(count: number, edges: readonly Edge[]): Groups {
  const at = edgesAt(count, edges);
  const [above, depths] = [Array<Edge | undefined>(count), Array<number>(count).fill(-1)];
  for (let root = 0; root < count; root++) {
    const queue = depths[root] < 0 ? [root] : [];
    depths[root] = Math.max(0, depths[root]);
    for (const place of queue) {
      for (const edge of at[place]) {
        const next = otherEnd(edge, place);
        if (depths[next] >= 0) continue;
        [depths[next], above[next]] = [depths[place] + 1, edge];
        queue.push(next);
      }
    }
  }
  // Each group is led by its highest place, since the lower is always joined to the higher.
  const groups = new Groups(count);
  for (const edge of edges) {
    if (above[edge.a] === edge || above[edge.b] === edge) continue;
    for (
      let [a, b] = [groups.of(edge.a), groups.of(edge.b)];
      a !== b;
      [a, b] = [groups.of(a), groups.of(b)]
    ) {
      const lower = depths[a] > depths[b] ? a : b;
      groups.join(lower, otherEnd(above[lower] as Edge, lower));
    }
  }
  return groups;
}

/** For each place, whether it has two routes to the hub with no edge in common. */
export function hasTwoRoutes(count: number, hub: number, edges: readonly Edge[]): boolean[] {
  const groups = ringGroups(count, edges);
  return Array.from({ length: count }, (_, place) => groups.of(place) === groups.of(hub));
}
