import { LEAST_MAST_M } from '../../analysis/path/masts.ts';
import type { Judge, Stop } from './judge.ts';

/** Lowers the masts in turn by ever smaller steps, so that neighbours share what room there is. */
export async function lowerMasts(judge: Judge, relays: readonly Stop[]): Promise<Stop[]> {
  const stops = [judge.from, ...relays, judge.to];
  // Method free-space asks for no clearance, but that is no reason to give any away.
  const works = async (from: Stop, to: Stop): Promise<boolean> =>
    ((await judge.usable(from, to))?.path.tightest.clearanceF1 ?? -Infinity) >=
    judge.plan.minClearanceF1;
  for (const stepM of [16, 4, 1]) {
    const moving = new Set(relays.map((_, index) => index + 1));
    while (moving.size > 0) {
      for (const index of moving) {
        const lower = {
          ...stops[index],
          heightM: Math.max(LEAST_MAST_M, Math.ceil(stops[index].heightM - stepM)),
        };
        const fits =
          lower.heightM < stops[index].heightM &&
          (await works(stops[index - 1], lower)) &&
          (await works(lower, stops[index + 1]));
        if (fits) stops[index] = lower;
        else moving.delete(index);
      }
    }
  }
  return stops.slice(1, -1);
}
