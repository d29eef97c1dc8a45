import type { Hop } from '../../analysis/link/hop.ts';
import type { Reflection } from '../../analysis/link/reflection.ts';
import type { ProfileView } from '../../analysis/path/profile-view.ts';
import { mix } from '../../base/math.ts';
import { fixed } from '../../base/text.ts';
import { earthBulgeM } from '../../propagation/clearance.ts';
import { markup } from './markup.ts';
import type { Content } from './markup.ts';
import { INK, PAPER, px } from './svg.ts';

/** From kilometres along the hop, and from metres, to the picture's pixels. */
export interface Plot {
  x(atKm: number): number;
  y(heightM: number): number;
}

/** A line beside the beam, and what the key says of it. */
export interface Stroke {
  readonly colour: string;
  readonly dashes: string;
  readonly text: string;
}

const WORST_MONTH = { colour: 'var(--marginal-text, #825200)', dashes: '8 3 2 3' };
const RAY = { colour: 'var(--ray, #a12a8c)', dashes: 'none' };
const LOWER = { colour: INK, dashes: '5 3' };

export const clearanceText = (at: { clearanceM: number; clearanceF1: number }): string =>
  at.clearanceM < 0
    ? `${fixed(-at.clearanceM)} m above the beam`
    : `${fixed(at.clearanceM)} m clear, ${fixed(at.clearanceF1, 2)} F1`;

/** Over ground that is unknown and not named, a reflection is only a guess. */
export const knownReflection = ({ reflection, terrain, path }: Hop): Reflection | null =>
  terrain !== 'none' || path.surface ? reflection : null;

export function profileStrokes({ worstMonth }: ProfileView, hop: Hop): Stroke[] {
  const { kFactor, clearanceM } = worstMonth;
  const room =
    clearanceM < 0 ? `${fixed(-clearanceM)} m short of clearing` : clearanceText(worstMonth);
  return [
    { ...WORST_MONTH, text: `Worst month, k = ${fixed(kFactor, 2)}: ${room}` },
    ...(knownReflection(hop) ? [{ ...RAY, text: 'Reflected ray' }] : []),
    ...(hop.path.diversity ? [{ ...LOWER, text: 'To the lower antennas' }] : []),
  ];
}

/** The same for paper, in words. */
export function strokesKey(view: ProfileView, hop: Hop): string {
  const looks = new Map([
    [WORST_MONTH.dashes, 'Brown, dots and dashes'],
    [RAY.dashes, 'Purple'],
    [LOWER.dashes, 'Black dashes'],
  ]);
  return profileStrokes(view, hop)
    .map(({ dashes, text }) => `${looks.get(dashes)}: ${text[0].toLowerCase()}${text.slice(1)}.`)
    .join(' ');
}

const antennasM = ({ points }: ProfileView): number[] => [
  points[0].beamM,
  points[points.length - 1].beamM,
];

/** The ground is drawn for the plan's k, so at another k it is the beam that bends. */
export function worstMonthBeamM(view: ProfileView, { path }: Hop, atKm: number): number {
  const [fromM, toM] = antennasM(view);
  const bulgeM = (kFactor: number): number => earthBulgeM(kFactor, atKm, path.lengthKm);
  return (
    mix(fromM, toM, atKm / path.lengthKm) - bulgeM(view.worstMonth.kFactor) + bulgeM(path.kFactor)
  );
}

const CURVE_STEPS = 60;

/** The worst month's beam, the reflected ray, and the beams to a diversity pair's lower antennas. */
export function otherBeams(
  view: ProfileView,
  hop: Hop,
  { x, y }: Plot,
  [startKm, endKm]: readonly number[],
): Content {
  const { lengthKm, kFactor, diversity } = hop.path;
  const [fromM, toM] = antennasM(view);
  const trace = (name: string, { colour, dashes }: typeof RAY, corners: number[][]): Content =>
    markup`<path class="${name}" d="M${corners.map(([km, m]) => `${px(x(km))} ${px(y(m))}`).join('L')}" fill="none" stroke="${colour}" stroke-width="1.3" stroke-dasharray="${dashes}"/>`;
  const dot = (km: number, m: number, fill: string, stroke: string): Content =>
    markup`<circle cx="${px(x(km))}" cy="${px(y(m))}" r="3.5" fill="${fill}" stroke="${stroke}" stroke-width="1.5"/>`;
  const bent = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const km = mix(startKm, endKm, step / CURVE_STEPS);
    return [km, worstMonthBeamM(view, hop, km)];
  });
  const marks = [trace('worst-month', WORST_MONTH, bent)];
  const ends = [
    [0, fromM],
    [lengthKm, toM],
  ];
  const reflection = knownReflection(hop);
  if (reflection) {
    const { atKm, mirror } = reflection;
    const atM = mirror.originM + mirror.slopeMPerKm * atKm + earthBulgeM(kFactor, atKm, lengthKm);
    marks.push(
      trace('ray', RAY, [ends[0], [atKm, atM], ends[1]]),
      dot(atKm, atM, RAY.colour, PAPER),
    );
  }
  if (diversity) {
    for (const [end, [km, m]] of ends.entries()) {
      const lowerM = m - diversity.spacingM;
      marks.push(trace('lower', LOWER, [[km, lowerM], ends[1 - end]]), dot(km, lowerM, PAPER, INK));
    }
  }
  return marks;
}
