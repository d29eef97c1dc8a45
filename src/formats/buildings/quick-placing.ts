import { lonNear } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Projection } from '../../terrain/placing/projection.ts';

/** In metres or feet. Over half of this, a projection is linear to a centimetre or two. */
const CELL = 400;

/** A projection's `toLonLat`, worked out once for each small cell: a city has a million corners. */
export function quickPlacing(projection: Projection): (xy: LonLat) => LonLat {
  const size = projection.fullCircle ? CELL / 1e5 : CELL;
  const cells = new Map<number, number[]>();
  return (xy) => {
    const column = Math.round(xy[0] / size);
    const row = Math.round(xy[1] / size);
    const key = column * 2 ** 22 + row;
    let cell = cells.get(key);
    if (!cell) {
      const [middle, east, north] = [
        [0, 0],
        [0.25, 0],
        [0, 0.25],
      ].map(([x, y]) => projection.toLonLat([(column + x) * size, (row + y) * size]));
      const slopes = ([lon, lat]: LonLat): number[] => [
        4 * (lonNear(lon, middle[0]) - middle[0]),
        4 * (lat - middle[1]),
      ];
      cells.set(key, (cell = [...middle, ...slopes(east), ...slopes(north)]));
    }
    const x = xy[0] / size - column;
    const y = xy[1] / size - row;
    return [cell[0] + cell[2] * x + cell[4] * y, cell[1] + cell[3] * x + cell[5] * y];
  };
}
