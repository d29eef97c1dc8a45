import { addTo } from '../../base/lists.ts';
import { sharedHops } from '../../plan/shared-hops.ts';
import type { Link, Plan } from '../../plan/types.ts';
import type { Hop } from '../link/hop.ts';
import type { LinkAnalysis } from '../link/link.ts';
import { carriesInClearAir, carriesNow } from './reach.ts';
import type { Ends } from './reach.ts';

/** A hop as it is built: once, however many relay routes share it. */
export interface Span extends Ends {
  /** The link that builds it, and its figures in that link. */
  readonly link: Link;
  readonly hop: Hop;
  /** `down`: in the chosen storm. `dead`: it carries nothing in any weather. */
  readonly state: 'up' | 'down' | 'dead';
}

const STATES = ['up', 'down', 'dead'];

/** `links` are the results of the plan's links, in their order. */
export function spansOf(plan: Plan, links: readonly LinkAnalysis[]): Span[] {
  const shared = sharedHops(plan);
  const own = new Map(
    plan.links.map((link, index) => [
      link,
      links[index].hops.map((hop): Span => {
        const state = carriesNow(hop) ? 'up' : carriesInClearAir(plan, link, hop) ? 'down' : 'dead';
        return { from: hop.from, to: hop.to, link, hop, state };
      }),
    ]),
  );
  // A link may work the same equipment at more power in a storm, and then speaks for the hop.
  for (const [{ id }, spans] of own) {
    for (const [index, owner] of shared.get(id) ?? []) {
      const built = own.get(owner.link) ?? [];
      if (STATES.indexOf(spans[index].state) < STATES.indexOf(built[owner.index].state))
        built[owner.index] = spans[index];
    }
  }
  return [...own].flatMap(([{ id }, spans]) =>
    spans.filter((_, index) => !shared.get(id)?.has(index)),
  );
}

export const farEnd = ({ from, to }: Ends, near: string): string => (near === from ? to : from);

export function bySite<T extends Ends>(spans: readonly T[]): Map<string, T[]> {
  const at = new Map<string, T[]>();
  for (const span of spans) for (const id of [span.from, span.to]) addTo(at, id, span);
  return at;
}
