import { chooseStorm } from '../../plan/storm-edits.ts';
import type { Link, Plan, Storm } from '../../plan/types.ts';
import { budgetOf } from '../budget/budget.ts';
import { dustRuns } from '../budget/dust-runs.ts';
import { longestHopKm, weakestBeam } from './hop.ts';
import type { Hop } from './hop.ts';
import { stormsByThickness } from './storm-table.ts';

export interface PowerCurve {
  readonly storm: Storm | null;
  readonly longestHopKm: number;
  readonly receivedDbm: number;
  readonly points: readonly (readonly [distanceKm: number, receivedDbm: number])[];
}

const STEPS = 120;

/**
 * Received power against distance under each storm, out past the hop's end: the study's figures
 * 4 to 8. Terrain is left aside, and a drawn storm counts as its mean over the hop.
 */
export function powerCurves(plan: Plan, link: Link, hop: Hop): PowerCurve[] {
  const path = hop.paths[hop.beam];
  const open = { ...path, diffractionDb: 0 };
  const cases = stormsByThickness(plan).map((storm) => {
    const { conditions } = weakestBeam(chooseStorm(plan, storm?.id ?? null), link, hop);
    const budget = budgetOf(conditions, open, dustRuns(storm, conditions.areas, path));
    return { storm, conditions, budget, longestKm: longestHopKm(conditions, open, budget) };
  });
  const chosenKm = cases.find(({ storm }) => (storm?.id ?? null) === plan.storm)?.longestKm ?? 0;
  // The longest hop is brought into view unless that would squeeze the hop itself out of it.
  const farKm = 1.15 * Math.max(path.lengthKm, chosenKm < 4 * path.lengthKm ? chosenKm : 0);
  return cases.map(({ storm, conditions, budget, longestKm }) => ({
    storm,
    longestHopKm: longestKm,
    receivedDbm: budget.receivedDbm,
    points: Array.from({ length: STEPS }, (_, step) => {
      const lengthKm = farKm * ((step + 1) / STEPS) ** 1.5;
      const dustDb = (budget.dustDb * lengthKm) / path.lengthKm;
      const clearDbm = budgetOf(conditions, { ...open, lengthKm }, []).receivedDbm;
      return [lengthKm, clearDbm - Math.max(0, dustDb - conditions.stormPowerDb)] as const;
    }),
  }));
}
