import { Evaluator } from '../analysis/link/evaluator.ts';
import { sweepOver } from '../analysis/network/sweep.ts';
import type { LinkResult, PlanResult, SiteResult } from '../analysis/results.ts';
import { stage } from '../base/job.ts';
import { libraryResult } from '../explain/result.ts';
import { sweepNotes } from '../explain/sweep.ts';
import { withSweep } from '../explain/swept.ts';
import { withMotion } from '../plan/motion.ts';
import type { Plan } from '../plan/types.ts';
import { versionOf } from '../plan/version.ts';
import { prepare } from './evaluate.ts';
import type { EvaluateOptions } from './evaluate.ts';

export interface SweepOptions extends EvaluateOptions {
  /** The direction that the storm moves towards, clockwise from north. By default, the storm's own. */
  readonly headingDeg?: number;
  /** By default the storm's own, or else 50. */
  readonly speedKmh?: number;
}

/** The plan's results where the storm stands, and the sweep's. `writePlan` writes both. */
export interface SweepResult extends PlanResult {
  /** Where the minutes are null, `sweepNote` says why. */
  readonly links: readonly (LinkResult & {
    readonly sweepDownMinutes: number | null;
    readonly sweepNote: string | null;
  })[];
  readonly sites: readonly (SiteResult & {
    readonly sweepCutOffMinutes: number | null;
    readonly sweepNote: string | null;
  })[];
  /** Until the last dust has left the last link. */
  readonly durationMinutes: number;
  /** When the most sites are cut off, then the most links down. Null if the storm costs nothing. */
  readonly worstMinutes: number | null;
  readonly notes: readonly string[];
}

/** Moves the chosen storm's areas, from where they are, past every link. */
export async function sweepStorm(plan: Plan, options: SweepOptions = {}): Promise<SweepResult> {
  const [survey, chosen] = prepare(plan, options);
  const moving = withMotion(chosen, options);
  const analysis = await new Evaluator(survey).evaluate(moving, stage(options, 0, 0.7));
  const sweep = await sweepOver(analysis, {}, stage(options, 0.7, 1));
  const version = versionOf(moving);
  const links = analysis.links.map((link) => libraryResult(moving, link, version));
  return {
    plan: moving,
    ...withSweep({ links, sites: analysis.sites }, sweep),
    durationMinutes: sweep.durationMinutes,
    worstMinutes: sweep.worst?.minutes ?? null,
    notes: sweepNotes(analysis, sweep),
  };
}
