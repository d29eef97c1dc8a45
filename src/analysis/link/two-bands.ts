import { sum } from '../../base/math.ts';
import type { Kit } from '../../plan/kit.ts';
import { carries, slowestCarrying } from '../../plan/modes.ts';
import type { Mode, Plan } from '../../plan/types.ts';
import type { Setting } from '../budget/budget.ts';
import { combinedName, yearOf } from './ladder.ts';
import type { Levels, Rig, Rung } from './ladder.ts';

/** The ways in which two bands carry a rate between them, with the second no faster than it need be. */
function sharesOf([first, second]: Kit, mbps: number): (Mode | null)[][] {
  const shares: (Mode | null)[][] = [];
  for (const mode of [null, ...first.modes]) {
    if (mode && carries(mode.mbps, mbps)) return [...shares, [mode, null]];
    const rest = slowestCarrying(second.modes, mbps - (mode?.mbps ?? 0));
    if (rest) shares.push([mode, rest]);
  }
  return shares;
}

/**
 * The modes that two bands are judged by: of those that keep the storm's margin, the ones with the
 * best year. Either band alone is among them, so adding a band never costs margin or year that the
 * requirement asks for.
 */
export function bestShare(
  plan: Plan,
  setting: Setting,
  rig: Rig,
  marginDbAt: (levels: Levels) => number,
): Rung | undefined {
  return sharesOf(rig.kit, setting.requiredMbps ?? 0)
    .map((levels) => {
      const marginDb = marginDbAt(levels);
      return {
        name: combinedName(rig.kit, levels),
        mbps: sum(levels.map((mode) => mode?.mbps ?? 0)),
        levels,
        marginDb,
        short: Number(marginDb < plan.targetMarginDb),
        outagePct: yearOf(plan, setting, rig, levels).outage?.mostPct ?? 0,
      };
    })
    .sort(
      (a, b) =>
        a.short - b.short || (a.short ? 0 : a.outagePct - b.outagePct) || b.marginDb - a.marginDb,
    )
    .at(0);
}
