import type { Status } from '../results.ts';

const STRONG_ABOVE_TARGET_DB = 10;

/** Told apart by lightness as well as hue, for colour-blind readers. `down` is drawn dashed too. */
export const STATUS_COLOURS: Record<Status, string> = {
  strong: '#1f6fc4',
  good: '#12a184',
  marginal: '#f0a81c',
  down: '#d1253c',
};

/** Each class with the least margin that it takes, from the best down. */
export function statusFloorsDb(targetMarginDb: number): [Status, number][] {
  return [
    ['strong', targetMarginDb + STRONG_ABOVE_TARGET_DB],
    ['good', targetMarginDb],
    ['marginal', 0],
    ['down', -Infinity],
  ];
}

export function statusOf(marginDb: number, targetMarginDb: number): Status {
  return statusFloorsDb(targetMarginDb).find(([, floorDb]) => marginDb >= floorDb)?.[0] ?? 'down';
}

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

/** Worse than obstructed: the ground cuts the beam's own line. */
export function isBlocked(hop: { obstructed: boolean; clearanceF1: number | null }): boolean {
  return hop.obstructed && (hop.clearanceF1 ?? 0) < 0;
}
