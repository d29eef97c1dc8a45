import { statusFloorsDb } from '../analysis/budget/status.ts';
import type { Status } from '../analysis/results.ts';

/** Told apart by lightness as well as hue, for colour-blind readers. `down` is drawn dashed too. */
export const STATUS_COLOURS: Record<Status, string> = {
  strong: '#1f6fc4',
  good: '#12a184',
  marginal: '#f0a81c',
  down: '#d1253c',
};

export function legendOf(targetMarginDb: number): { status: Status; range: string }[] {
  const floors = statusFloorsDb(targetMarginDb).map(([status, floorDb]) => ({
    status,
    floorDb: Number(floorDb.toFixed(2)),
  }));
  return floors.flatMap(({ status, floorDb }, index) => {
    if (index === 0) return { status, range: `${floorDb} dB or more` };
    const ceilingDb = floors[index - 1].floorDb;
    if (status === 'down') return { status, range: 'below 0 dB' };
    return floorDb < ceilingDb ? { status, range: `${floorDb} to ${ceilingDb} dB` } : [];
  });
}
