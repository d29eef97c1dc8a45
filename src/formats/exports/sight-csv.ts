import type { ClearPath } from '../../analysis/network/sight.ts';
import { round } from '../../base/math.ts';
import { writeDelimited } from '../text/delimited.ts';

export function sightCsv(paths: readonly ClearPath[]): string {
  const rows = paths.map(({ from, to, distanceKm, clearanceF1, checked }) => [
    from,
    to,
    round(distanceKm, 4),
    clearanceF1 && round(clearanceF1, 4),
    checked ? 'checked' : 'unchecked',
  ]);
  return writeDelimited([['from', 'to', 'distanceKm', 'clearanceF1', 'terrain'], ...rows]);
}
