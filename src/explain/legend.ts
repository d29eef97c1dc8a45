import { statusFloorsDb } from '../analysis/budget/status.ts';
import { worstHop } from '../analysis/link/link.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { healthOf } from '../analysis/network/health.ts';
import type { Status } from '../analysis/results.ts';
import { greatCircle } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { leastBy } from '../base/math.ts';

/** Told apart by lightness as well as hue, for colour-blind readers. `down` is drawn dashed too. */
export const STATUS_COLOURS: Record<Status, string> = {
  strong: '#1f6fc4',
  good: '#12a184',
  marginal: '#f0a81c',
  down: '#d1253c',
};

export const LOCKED_TEXT = 'Locked: another operator’s';

/** These show on light land and on dark. They repeat, so each hop is labelled too. */
export const CHANNEL_COLOURS = [
  '#2f7ed8',
  '#e8710a',
  '#1a9e55',
  '#c93aa6',
  '#17a9bd',
  '#a88b00',
  '#8659e0',
  '#e0484f',
];

export const channelColour = (index: number): string =>
  CHANNEL_COLOURS[index % CHANNEL_COLOURS.length];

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

/** The mark of a link that is interfered or misses its year or its capacity, which the path's colours do not show. */
export function shortfallOf(
  link: LinkAnalysis,
): { position: LonLat; text: string; mark: 'shortfall' | 'interfered' } | undefined {
  const health = healthOf(link);
  if (link.unmet.includes('interference')) {
    const { ends } = leastBy(link.hops, (hop) => -(hop.thresholdDegradationDb ?? 0)).path;
    const position = greatCircle(ends[0].position, ends[1].position)(0.7);
    return { position, text: 'Interfered', mark: 'interfered' };
  }
  if (health === 'down' || health === 'obstructed' || !(health === 'slow' || link.missesYear))
    return undefined;
  const { ends } = worstHop(link).path;
  return {
    position: greatCircle(ends[0].position, ends[1].position)(0.3),
    text: health === 'slow' ? 'Misses its capacity' : 'Misses its availability',
    mark: 'shortfall',
  };
}
