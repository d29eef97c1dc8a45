import { LEAST_MAST_M } from '../../analysis/path/masts.ts';
import { pairs } from '../../base/math.ts';
import type { Judge, Stop } from './judge.ts';

/**
 * Lowers the masts in turn by ever smaller steps, so that neighbours share what room there is. One
 * stays as it is if either of its hops would not keep the rule of "Lowest masts".
 */
export async function lowerMasts(
  judge: Judge,
  relays: readonly Stop[],
): Promise<{ relays: Stop[]; meetsMastRule: boolean }> {
  const stops = [judge.from, ...relays, judge.to];
  let hops = await Promise.all(pairs(stops).map(([from, to]) => judge.judge(from, to)));
  const lower = async (index: number, stepM: number): Promise<boolean> => {
    const heightM = Math.max(LEAST_MAST_M, Math.ceil(stops[index].heightM - stepM));
    if (heightM >= stops[index].heightM) return false;
    const stop = { ...stops[index], heightM };
    const before = await judge.usable(stops[index - 1], stop);
    const after = before?.meetsMastRule ? await judge.usable(stop, stops[index + 1]) : null;
    if (!before || !after?.meetsMastRule) return false;
    const lowered = hops.toSpliced(index - 1, 2, before, after);
    if (!judge.accepts(lowered)) return false;
    [hops, stops[index]] = [lowered, stop];
    return true;
  };
  for (const stepM of [16, 4, 1]) {
    const moving = new Set(relays.map((_, index) => index + 1));
    while (moving.size > 0)
      for (const index of moving) if (!(await lower(index, stepM))) moving.delete(index);
  }
  return { relays: stops.slice(1, -1), meetsMastRule: hops.every((hop) => hop.meetsMastRule) };
}
