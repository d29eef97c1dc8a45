import type { Link, Plan } from '../../plan/types.ts';
import { settingOf } from '../budget/budget.ts';
import { availabilityPct } from '../outage/year.ts';
import type { ModeResult, Outage } from '../results.ts';
import { rigOf } from './hop.ts';
import type { Hop } from './hop.ts';
import { rungsOf, yearOf } from './ladder.ts';
import { marginsOf } from './standing.ts';

export interface ModeRow extends ModeResult {
  readonly outage: Outage | null;
}

/** What a hop delivers: each capacity with its margin in the chosen storm and its year, the slowest first. */
export function modeRows(plan: Plan, link: Link, hop: Hop): ModeRow[] {
  const [setting, rig] = [settingOf(plan, link), rigOf(plan, link, hop)];
  const marginDbAt = marginsOf(setting, rig, hop.dustRuns);
  return rungsOf(plan, setting, rig).map(({ name, mbps, levels }) => {
    const { outage } = yearOf(plan, setting, rig, levels);
    const marginDb = marginDbAt(levels);
    return { name, mbps, marginDb, outage, availabilityPct: availabilityPct(outage) };
  });
}
