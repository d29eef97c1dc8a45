import type { LinkResult } from '../analysis/results.ts';
import type { LonLat } from '../base/geo.ts';
import { findRelays as searchRelays } from '../design/relays/find.ts';
import { SEARCH_NOTES, failureWords } from '../explain/relays.ts';
import { libraryResult } from '../explain/result.ts';
import { applyRoute } from '../plan/route-edits.ts';
import type { Plan, Site } from '../plan/types.ts';
import { prepare } from './evaluate.ts';
import type { EvaluateOptions } from './evaluate.ts';

export interface RelayOptions extends EvaluateOptions {
  readonly anywhere?: boolean;
  readonly corridorKm?: number;
  readonly maxMastM?: number;
}

export interface RelayResult {
  /** Up to three, the best first, each with the plan that it makes. */
  readonly routes: readonly {
    readonly relays: readonly Site[];
    readonly result: LinkResult;
    readonly plan: Plan;
  }[];
  /** Why there is no route, if there is none. */
  readonly failure: {
    readonly cause: 'range' | 'terrain' | 'atmosphere';
    /** The part of the requirement that no route meets. */
    readonly unmet: LinkResult['unmet'][number];
    readonly gap: readonly [LonLat, LonLat];
    readonly text: string;
    readonly help: string;
  } | null;
  readonly notes: readonly string[];
}

/** `cause` keeps to the three values that programs know. */
const FAILURES = {
  range: { cause: 'range', unmet: 'storm' },
  atmosphere: { cause: 'atmosphere', unmet: 'storm' },
  terrain: { cause: 'terrain', unmet: 'clearance' },
  year: { cause: 'range', unmet: 'availability' },
  channel: { cause: 'range', unmet: 'interference' },
  capacity: { cause: 'range', unmet: 'capacity' },
} as const;

export async function findRelays(
  plan: Plan,
  linkId: string,
  options: RelayOptions = {},
): Promise<RelayResult> {
  const [survey, chosen] = prepare(plan, options);
  const { routes, failure, notes } = await searchRelays(survey, chosen, {
    ...options,
    link: linkId,
  });
  return {
    routes: routes.map(({ relays, ownHops, result }) => {
      const routed = applyRoute(chosen, linkId, relays, ownHops);
      return { relays, result: libraryResult(routed, result), plan: routed };
    }),
    failure: failure
      ? {
          ...FAILURES[failure.limit.kind],
          gap: [failure.between[0].position, failure.between[1].position],
          ...failureWords(failure, options.anywhere ?? false),
        }
      : null,
    notes: notes.map((code) => SEARCH_NOTES[code]),
  };
}
