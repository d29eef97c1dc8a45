import type { Hop } from '../analysis/link/hop.ts';
import { deepestNull, leastK, mattersFromDb } from '../analysis/link/nulls.ts';
import type { Null } from '../analysis/link/nulls.ts';
import { fixed, lengthText } from '../base/text.ts';
import { kitsOf } from '../plan/kit.ts';
import { siteOf } from '../plan/lookup.ts';
import type { Link, Plan, ReflectingSurface } from '../plan/types.ts';
import { DIVERSITY_RANGE } from '../propagation/diversity.ts';
import type { BudgetLine } from './budget-lines.ts';

export const SURFACE_NAMES: Record<ReflectingSurface, string> = {
  dry: 'Dry ground',
  wet: 'Wet ground or sabkha',
  water: 'Water',
};

export const kText = (kFactor: number): string =>
  kFactor > 100 ? '∞' : fixed(kFactor, kFactor < 10 ? 2 : 0);

/** Over ground that is unknown and not named, a reflection is only a guess, and is not warned of. */
export function troublingNull(plan: Plan, link: Link, hop: Hop): Null | null {
  const known = hop.terrain !== 'none' || hop.path.surface !== undefined;
  if (plan.method !== 'full' || !known || hop.paths.every(({ mirrors }) => mirrors.length === 0))
    return null;
  const found = deepestNull(kitsOf(plan, link)[hop.index], hop.paths);
  return found && found.depthDb >= mattersFromDb(plan, hop.clearMarginDb) ? found : null;
}

export function nullText(plan: Plan, link: Link, hop: Hop): string | null {
  const found = troublingNull(plan, link, hop);
  return (
    found &&
    `A reflection ${lengthText(found.atKm)} from ${siteOf(plan, hop.from).name} can fade the signal by ${fixed(found.depthDb, 0)} dB, at k = ${kText(found.kFactor)}. The margin and the year leave that out.`
  );
}

/** What a hop's reflection comes to, in a sentence. */
export function reflectionText(plan: Plan, hop: Hop): string {
  const { reflection, reflectionFadeDb, terrain } = hop;
  if (plan.method !== 'full') return 'Method free-space leaves reflections out.';
  if (hop.path.bare.clearanceM <= 0) return 'The path is blocked, so no reflection is sought.';
  if (!reflection)
    return `At k = ${kText(plan.kFactor)}, no ground that both ends see reflects the beam${terrain === 'checked' ? '' : ', where the terrain is known'}.`;
  const unchecked =
    terrain === 'checked' ? '' : ' The ground there may be unknown, and is then taken as smooth.';
  return `${SURFACE_NAMES[reflection.mirror.surface]} reflects the beam ${lengthText(reflection.atKm)} from ${siteOf(plan, hop.from).name}. At the plan’s k, the deepest fade is ${fixed(reflectionFadeDb)} dB.${unchecked}`;
}

/** What weakens the reflected ray, and the fade that is left. None with no reflection. */
export function reflectionLines({ reflection: own, reflectionFadeDb, path }: Hop): BudgetLine[] {
  if (!own) return [];
  const line = (label: string, share: number, formula: string, inputs: string): BudgetLine => ({
    role: 'term',
    label,
    value: 20 * Math.log10(share) + 0,
    unit: 'dB',
    formula,
    inputs,
    source: 'ITU-R P.530-17 §6.1.2',
  });
  const { mirror, grazingMrad, anglesMrad } = own;
  const guessed = path.surface ? '' : ', judged from the terrain';
  return [
    line(
      SURFACE_NAMES[mirror.surface],
      own.coefficient,
      'Fresnel’s coefficient',
      `Grazing at ${fixed(grazingMrad, 2)} mrad${guessed}`,
    ),
    line(
      'Roughness',
      own.smoothness,
      '√[(1 + x)/(1 + 2.35x + 2πx²)], x = ½(4π·σ·sin φ/λ)²',
      `σ = ${fixed(mirror.roughnessM, 2)} m, from ${fixed(mirror.startKm)} to ${fixed(mirror.endKm)} km`,
    ),
    line(
      'The earth’s curve',
      own.divergence,
      'The divergence factor',
      `k = ${kText(path.kFactor)}; it ranges from ${kText(leastK(path))} to ∞`,
    ),
    line(
      'Both antennas',
      10 ** (-own.discriminationDb / 20),
      'Their gain towards the reflection, less their peak',
      `${anglesMrad.map((mrad) => fixed(mrad, 1)).join(' and ')} mrad below the beam`,
    ),
    {
      ...line('Reflected ray', own.field, 'The sum of the lines above', 'Beside the direct ray'),
      role: 'total',
    },
    {
      ...line('Deepest fade', 1, '−20·log(1 − e)', `The ray is ${fixed(own.extraM, 3)} m longer`),
      role: 'total',
      value: reflectionFadeDb,
    },
  ];
}

export function diversityWarning({ path }: Hop): string | null {
  const { km, ghz, spacingM } = DIVERSITY_RANGE;
  const within = (value: number, [low, high]: readonly number[]): boolean =>
    value >= low && value <= high;
  const fitted =
    within(path.lengthKm, km) &&
    within(path.frequencyGhz, [ghz[0], ghz[1] + 0.7]) &&
    within(path.diversitySpacingM, spacingM);
  return path.diversity && !fitted
    ? `The gain from diversity is extrapolated: its formula is for ${km.join(' to ')} km, ${ghz.join(' to ')} GHz and spacings of ${spacingM.join(' to ')} m.`
    : null;
}

/** Null unless it is the lower antenna of a diversity pair that lacks clearance. */
export function lowerAntennaText(plan: Plan, { path, obstructed }: Hop): string | null {
  const { diversity, ends } = path;
  return diversity && obstructed && path.bare.clearanceM >= 0
    ? `The lower antenna at ${siteOf(plan, ends[diversity.end].id).name} has ${fixed(diversity.tightest.clearanceF1, 2)} F1 of clearance, ${lengthText(diversity.tightest.atKm)} from ${siteOf(plan, ends[0].id).name}; it needs ${plan.minClearanceF1}.`
    : null;
}
