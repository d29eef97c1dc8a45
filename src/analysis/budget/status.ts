import type { Status } from '../results.ts';

const STRONG_ABOVE_TARGET_DB = 10;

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
