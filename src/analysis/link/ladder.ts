import { sum } from '../../base/math.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { beamsOf } from '../../plan/kit.ts';
import type { Beam, Kit, Level } from '../../plan/kit.ts';
import { slowestCarrying } from '../../plan/modes.ts';
import type { Mode, Plan } from '../../plan/types.ts';
import type { Setting } from '../budget/budget.ts';
import { causesOver, knownOutage } from '../outage/year.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { Outage } from '../results.ts';
import { clearAirOf } from './clear-air.ts';
import type { ClearAir } from './clear-air.ts';

/** A hop's equipment, with the path of each of its beams. */
export interface Rig {
  readonly kit: Kit;
  readonly paths: readonly HopPath[];
}

/** For each band, the level that it works at. Null for a band that is not in use. */
export type Levels = readonly (Level | null)[];

/** One capacity that a hop can run at: a mode, or a mode of each of two bands. */
export interface Rung {
  readonly name: string;
  readonly mbps: number;
  readonly levels: Levels;
}

/** Calls `work` for each beam that is in use at some levels. */
export function overBeams<T>(
  { kit, paths }: Rig,
  levels: Levels,
  work: (beam: Beam, path: HopPath, level: Level, index: number) => T,
): T[] {
  const results: T[] = [];
  beamsOf(kit).forEach((beam, index) => {
    const level = levels[beam.band === kit[0] ? 0 : 1];
    if (level) results.push(work(beam, paths[index], level, index));
  });
  return results;
}

const worseFirst = (a: ClearAir, b: ClearAir): number =>
  (b.outage?.mostPct ?? 0) - (a.outage?.mostPct ?? 0) || a.marginDb - b.marginDb;

/** One rain cell covers all of a hop's beams, so it has its worst beam's year, and not their sum. */
export function yearOf(plan: Plan, setting: Setting, rig: Rig, levels: Levels): ClearAir {
  const years = overBeams(rig, levels, (beam, path, level) =>
    clearAirOf(plan, setting, beam, path, level),
  );
  return years.length === 1 ? years[0] : years.sort(worseFirst)[0];
}

const single = new WeakMap<readonly Mode[], readonly Rung[]>();
const combined = new WeakMap<Rig['paths'], Memo<readonly Rung[]>>();

/** Each band's modes join in as the weather eases, so the rungs go by how often each mode holds. */
function combine(plan: Plan, setting: Setting, rig: Rig): Rung[] {
  const steps = rig.kit
    .flatMap((band, index) =>
      band.modes.map((mode) => ({
        index,
        mode,
        year: yearOf(plan, setting, rig, index === 0 ? [mode, null] : [null, mode]),
      })),
    )
    .sort((a, b) => worseFirst(b.year, a.year));
  const modes: (Mode | null)[] = [null, null];
  return steps.flatMap(({ index, mode }) => {
    if (mode.mbps <= (modes[index]?.mbps ?? 0)) return [];
    modes[index] = mode;
    return {
      name: combinedName(rig.kit, modes),
      mbps: sum(modes.map((each) => each?.mbps ?? 0)),
      levels: [...modes],
    };
  });
}

export function combinedName(kit: Kit, modes: readonly (Mode | null | undefined)[]): string {
  if (kit.length === 1) return modes[0]?.name ?? '';
  return modes
    .flatMap((mode, index) => (mode ? `${kit[index].radio.frequencyGhz} GHz ${mode.name}` : []))
    .join(' + ');
}

/** The slowest first. None for a radio with no table. */
export function rungsOf(plan: Plan, setting: Setting, rig: Rig): readonly Rung[] {
  if (rig.kit.length === 1) {
    const { modes } = rig.kit[0];
    const rungs =
      single.get(modes) ??
      modes.map((mode) => ({ name: mode.name, mbps: mode.mbps, levels: [mode] }));
    single.set(modes, rungs);
    return rungs;
  }
  const inputs = [rig.kit, setting.method, setting.stormPowerDb, setting.dustFactor, plan.weather];
  const value = recall(combined.get(rig.paths), inputs) ?? combine(plan, setting, rig);
  combined.set(rig.paths, { inputs, value });
  return value;
}

/** The faster of the mode that a link names and the slowest that carries what it needs. */
export function heldRung(
  rungs: readonly Rung[],
  [first]: Kit,
  { modulation, requiredMbps }: Setting,
): Rung | null {
  const needed = requiredMbps === null ? undefined : slowestCarrying(rungs, requiredMbps);
  const mode =
    modulation === undefined ? undefined : first.modes.find(({ name }) => name === modulation);
  const named =
    mode &&
    (rungs.find(({ levels }) => levels[0] === mode) ??
      rungs.find(({ levels }) => (levels[0]?.mbps ?? 0) >= mode.mbps));
  return (needed && named && named.mbps > needed.mbps ? named : (needed ?? named)) ?? null;
}

/** How often hops in a row fall below a capacity. Null if there is none to fall below. */
export function outageBelow(
  plan: Plan,
  setting: Setting,
  rigs: readonly Rig[],
  mbps: number | null,
): Outage | null {
  const years: ClearAir[] = [];
  for (const rig of rigs) {
    const rung = mbps ? slowestCarrying(rungsOf(plan, setting, rig), mbps) : undefined;
    if (!rung) return null;
    years.push(yearOf(plan, setting, rig, rung.levels));
  }
  return years.length === 1 ? years[0].outage : knownOutage(causesOver(years));
}
