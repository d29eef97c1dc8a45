import type { ProfilePoint, ProfileView } from '../../analysis/path/profile-view.ts';
import { interpolate } from '../../base/math.ts';
import { markup } from './markup.ts';
import type { Content } from './markup.ts';
import type { Plot } from './profile-marks.ts';
import { SOFT, px } from './svg.ts';

const WALL = 'var(--building, #7d8391)';
const LEAST_WIDTH_PX = 1.5;
const SLACK_M = 0.01;

/** True if what stands at a point is a footprint's building, and not an obstacle of the plan. */
export const isRoof = ({ buildings }: ProfileView, point: ProfilePoint): boolean =>
  buildings.some(
    ({ startKm, endKm, topM }) =>
      topM !== null &&
      point.atKm >= startKm - 1e-6 &&
      point.atKm <= endKm + 1e-6 &&
      point.groundM + point.clutterM <= topM + SLACK_M,
  );

/** One of unknown height is hatched and has no roof: its walls run out of the picture, at `topPx`. */
export function buildingShapes(
  { points, buildings }: ProfileView,
  { x, y }: Plot,
  [fromKm, toKm]: readonly number[],
  topPx: number,
): Content {
  const ground = points.map(({ atKm, groundM, bulgeM }) => [atKm, groundM + bulgeM] as const);
  const bulge = points.map(({ atKm, bulgeM }) => [atKm, bulgeM] as const);
  const [known, unknown]: string[][] = [[], []];
  for (const span of buildings) {
    if (span.endKm < fromKm || span.startKm > toKm) continue;
    const [startKm, endKm] = [Math.max(span.startKm, fromKm), Math.min(span.endKm, toKm)];
    const spare = Math.max(0, LEAST_WIDTH_PX - (x(endKm) - x(startKm))) / 2;
    const [left, right] = [px(x(startKm) - spare), px(x(endKm) + spare)];
    const [leftFoot, rightFoot] = [startKm, endKm].map((km) => px(y(interpolate(ground, km))));
    const top =
      span.topM === null ? topPx : px(y(span.topM + interpolate(bulge, (startKm + endKm) / 2)));
    (span.topM === null ? unknown : known).push(
      `M${left} ${top}V${leftFoot}L${right} ${rightFoot}V${top}`,
    );
  }
  return [
    unknown.length > 0 &&
      markup`<pattern id="unknown" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)"><path d="M0 0V5" stroke="${SOFT}" stroke-opacity=".6" stroke-width="1.5"/></pattern><path class="unknown-buildings" d="${unknown.join('')}" fill="url(#unknown)" stroke="${SOFT}" stroke-width=".7" stroke-dasharray="3 2"/>`,
    known.length > 0 && markup`<path class="buildings" d="${known.join('')}" fill="${WALL}"/>`,
  ];
}

export function buildingsKey({ buildings }: ProfileView): string {
  return [
    buildings.some(({ topM }) => topM !== null) ? ' Grey: buildings.' : '',
    buildings.some(({ topM }) => topM === null)
      ? ' Hatched, with no roof: buildings of unknown height, which clearance does not count.'
      : '',
  ].join('');
}
