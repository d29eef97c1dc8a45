import { clearPaths } from '../analysis/network/sight.ts';
import type { ClearPath } from '../analysis/network/sight.ts';
import { designNetwork as searchNetwork } from '../design/network/design.ts';
import type { DesignLimits } from '../design/network/design.ts';
import type { Unjoined } from '../design/network/unjoined.ts';
import { designNotes, unjoinedWords } from '../explain/design.ts';
import { nextRadio } from '../plan/link-edits.ts';
import type { Plan, Site } from '../plan/types.ts';
import { stockFor } from './equipment.ts';
import type { EquipOptions } from './equipment.ts';
import { prepare } from './evaluate.ts';
import type { EvaluateOptions } from './evaluate.ts';

export interface SightOptions extends EvaluateOptions {
  readonly maxKm: number;
  /** By default, that of the radio which a new link would get. */
  readonly frequencyGhz?: number;
}

export interface SightResult {
  readonly paths: readonly ClearPath[];
  readonly frequencyGhz: number;
}

export interface DesignOptions extends EquipOptions, DesignLimits {}

export interface DesignResult {
  /** With the new links. */
  readonly plan: Plan;
  /** Their ids. */
  readonly links: readonly string[];
  readonly cost: number;
  /** No design that joins the same sites under the same limits costs less. */
  readonly lowerBound: number;
  readonly unjoined: readonly {
    readonly id: string;
    readonly cause: Unjoined['cause'];
    readonly text: string;
    readonly help: string;
    /** The lowest antenna at the site that would join it, if one was found. */
    readonly mastM: number | null;
    /** Candidates that would, if any were found. */
    readonly relays: readonly Site[];
  }[];
  /** With `protect`, the sites that can have only one route. */
  readonly unprotected: readonly string[];
  readonly notes: readonly string[];
}

/** Every pair of sites and candidates within a distance that has enough clearance. */
export async function findClearPaths(plan: Plan, options: SightOptions): Promise<SightResult> {
  const [survey, chosen] = prepare(plan, options);
  const { maxKm, frequencyGhz = nextRadio(chosen).frequencyGhz, signal, onProgress } = options;
  return {
    frequencyGhz,
    paths: await clearPaths(survey, chosen, { maxKm, frequencyGhz, signal, onProgress }),
  };
}

/** The cheapest links that join the plan's sites to its hub. */
export async function designNetwork(
  plan: Plan,
  options: DesignOptions = {},
): Promise<DesignResult> {
  const [survey, chosen] = prepare(plan, options);
  const found = await searchNetwork(survey, chosen, {
    ...options,
    stock: stockFor(chosen, options),
  });
  return {
    plan: found.plan,
    links: found.links.map(({ id }) => id),
    cost: found.cost,
    lowerBound: found.lowerBound,
    unjoined: found.unjoined.map((each) => {
      const { why: text, help } = unjoinedWords(found, each);
      return {
        id: each.id,
        cause: each.cause,
        text,
        help,
        mastM: each.mast?.heightM ?? null,
        relays: each.relays ?? [],
      };
    }),
    unprotected: found.unprotected,
    notes: designNotes(found),
  };
}
