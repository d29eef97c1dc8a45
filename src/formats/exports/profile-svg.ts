import { scaleLinear } from 'd3-scale';
import type { ScaleLinear } from 'd3-scale';
import { area, line } from 'd3-shape';
import type { Hop } from '../../analysis/link/hop.ts';
import type { ProfilePoint, ProfileView, Stretch } from '../../analysis/path/profile-view.ts';
import { mix } from '../../base/math.ts';
import { fixed, significant } from '../../base/text.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { markup } from './markup.ts';
import type { Markup } from './markup.ts';
import { buildingShapes, buildingsKey, isRoof } from './profile-buildings.ts';
import { clearanceText, otherBeams, worstMonthBeamM } from './profile-marks.ts';
import { ACCENT, INK, LINE, PAPER, SOFT, label, px } from './svg.ts';

export interface ProfileChart {
  readonly svg: Markup;
  /** From kilometres along the hop, and from metres, to the picture's pixels. */
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
}

export interface Framing {
  readonly stretchKm?: Stretch | null;
  /** The lowest and the highest height in view, in place of those that fit. */
  readonly rangeM?: readonly number[] | null;
}

const MARGIN = { left: 46, right: 18, top: 22, bottom: 22 };

const LETTER_PX = 6;

const GROUND = 'var(--ground, #d8c7a5)';
const GROUND_EDGE = 'var(--ground-edge, #8a7550)';

const groundTop = (point: ProfilePoint): number => point.groundM + point.bulgeM;

/** The heights that a stretch's ground and beams take up, with some room. */
function rangeOf(view: ProfileView, hop: Hop, [startKm, endKm]: Stretch): number[] {
  const { points } = view;
  const heightsM = points.flatMap((point, i) => {
    const inView = point.atKm >= startKm && point.atKm <= endKm;
    const beside =
      i > 0 &&
      i < points.length - 1 &&
      points[i + 1].atKm >= startKm &&
      points[i - 1].atKm <= endKm;
    if (!inView && !beside) return [];
    return [
      groundTop(point),
      groundTop(point) + point.clutterM + point.allowanceM,
      point.beamM - Math.max(point.fresnelM, hop.path.diversitySpacingM),
      point.beamM + point.fresnelM,
      worstMonthBeamM(view, hop, point.atKm),
    ];
  });
  const [lowM, highM] = [Math.min(...heightsM), Math.max(...heightsM)];
  const padM = Math.max(2, (highM - lowM) * 0.1);
  return [lowM - padM, highM + padM];
}

/** Enough points for an ellipse, closer together towards its ends. */
function forSmoothCurves(points: readonly ProfilePoint[]): readonly ProfilePoint[] {
  const last = points.length - 1;
  const step = (i: number): number => Math.floor(20 * Math.acos(1 - (2 * i) / last));
  return points.filter((_, i) => i < 2 || i > last - 2 || step(i) > step(i - 1));
}

/** A hop from the side. The earth's bulge is added to the ground, so that the beam is straight. */
export function profileChart(
  view: ProfileView,
  hop: Hop,
  names: readonly [string, string],
  width: number,
  height: number,
  { stretchKm, rangeM }: Framing = {},
): ProfileChart {
  const { points } = view;
  const [first, last] = [points[0], points[points.length - 1]];
  const shownKm = stretchKm ?? ([0, last.atKm] as const);
  const [floor, right] = [height - MARGIN.bottom, width - MARGIN.right];
  const x = scaleLinear(shownKm, [MARGIN.left + 8, right]);
  const y = scaleLinear(rangeM ?? rangeOf(view, hop, shownKm), [floor, MARGIN.top]);
  // Ids are shared by all the charts of a page, and those of one size can share this.
  const clip = `plot-${Math.round(width)}-${Math.round(height)}`;
  type Height = (point: ProfilePoint) => number;
  type Filter = (point: ProfilePoint) => boolean;
  const [all, smooth] = [(): boolean => true, forSmoothCurves(points)];
  const curve = (of: Height, where: Filter, over = points): string =>
    line<ProfilePoint>(
      (point) => x(point.atKm),
      (point) => y(of(point)),
    )
      .defined(where)
      .digits(1)(over) ?? '';
  const band = (bottom: Height, top: Height, where: Filter, over = points): string =>
    area<ProfilePoint>(
      (point) => x(point.atKm),
      (point) => y(bottom(point)),
      (point) => y(top(point)),
    )
      .defined(where)
      .digits(1)(over) ?? '';
  const grid = [
    y
      .ticks(Math.max(2, height / 55))
      .map(
        (m) =>
          markup`<path d="M${MARGIN.left} ${px(y(m))}H${right}" stroke="${LINE}"/>${label(MARGIN.left - 5, y(m) + 4, 'end', significant(m, 5))}`,
      ),
    x
      .ticks(Math.max(2, width / 110))
      .map((km, i) => label(x(km), height - 6, 'middle', `${significant(km, 6)}${i ? '' : ' km'}`)),
  ];
  const gaps = view.gapsKm.map((gapKm) => {
    const [startKm, endKm] = [Math.max(gapKm[0], shownKm[0]), Math.min(gapKm[1], shownKm[1])];
    if (startKm > endKm) return null;
    const wide = x(endKm) - x(startKm);
    return markup`<rect x="${px(x(startKm))}" y="${MARGIN.top}" width="${px(Math.max(2, wide))}" height="${floor - MARGIN.top}" fill="url(#gap)"/>${wide > 90 && label(x(startKm) + wide / 2, floor - 6, 'middle', 'no terrain data')}`;
  });
  const beamY = (km: number): number => px(y(mix(first.beamM, last.beamM, km / last.atKm)));
  const beam = hop.segments.map(({ startKm, endKm, status }) => {
    const [from, to] = [startKm - hop.offsetKm, endKm - hop.offsetKm];
    return markup`<path d="M${px(x(from))} ${beamY(from)}L${px(x(to))} ${beamY(to)}" stroke="${STATUS_COLOURS[status]}" stroke-width="2.5" stroke-dasharray="${status === 'down' ? '7 4' : 'none'}"/>`;
  });
  const masts = [first, last].map(
    (end) =>
      markup`<path d="M${px(x(end.atKm))} ${px(y(end.groundM))}V${px(y(end.beamM))}" stroke="${INK}" stroke-width="2"/><circle cx="${px(x(end.atKm))}" cy="${px(y(end.beamM))}" r="3.5" fill="${INK}"/>`,
  );

  const { tightest, diversity } = hop.path;
  const { atKm, clearanceM } = tightest;
  // With diversity, the clearance is that of the beam to one end's lower antenna.
  const [fromM, toM] = [first, last].map(
    ({ beamM }, end) => beamM - (diversity?.end === end ? diversity.spacingM : 0),
  );
  const tightBeamM = mix(fromM, toM, atKm / last.atKm);
  const [worstX, worstY] = [px(x(atKm)), px(y(tightBeamM - clearanceM))];
  const worstColour = hop.obstructed ? `var(--down-text, ${STATUS_COLOURS.down})` : INK;
  const worstText = `${diversity ? 'Lower antenna: ' : ''}${clearanceText(tightest)}${clearanceM < 0 && hop.path.allowanceM > 0 ? ', with the allowance' : ''}`;
  const toLeft = worstX > width / 2;
  // In a narrow chart, words that would run off one side are moved back in.
  const wordsPx = LETTER_PX * worstText.length;
  const wordsX = toLeft
    ? Math.min(width, Math.max(worstX - 9, wordsPx))
    : Math.max(0, Math.min(worstX + 9, width - wordsPx));
  const endName = (end: number): string =>
    shownKm[end] === [0, last.atKm][end]
      ? short(names[end])
      : [`← ${short(names[0])}`, `${short(names[1])} →`][end];
  const short = (name: string): string =>
    name.length > width / 22 ? `${name.slice(0, width / 22)}…` : name;

  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" role="img" aria-label="Path profile. At its tightest, ${fixed(atKm, 2)} km along: ${worstText}.">
<pattern id="gap" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M0 0V7" stroke="${SOFT}" stroke-opacity=".28" stroke-width="2"/></pattern>
<clipPath id="${clip}"><rect x="${MARGIN.left + 3}" y="${MARGIN.top - 6}" width="${right - MARGIN.left + 2}" height="${floor - MARGIN.top + 6}"/></clipPath>
${grid}${gaps}<g clip-path="url(#${clip})">
<path d="${band(
    () => y.domain()[0],
    groundTop,
    (point) => !point.gap,
  )}" fill="${GROUND}"/>
<path d="${band(
    groundTop,
    (point) => groundTop(point) + point.clutterM,
    (point) => point.clutterM > 0 && !isRoof(view, point),
  )}" fill="#5f7f5a" stroke="#5f7f5a" stroke-width="2"/>${buildingShapes(view, { x, y }, shownKm, MARGIN.top - 6)}
${
  hop.path.allowanceM > 0 &&
  markup`<path class="allowance" d="${band(
    (point) => groundTop(point) + point.clutterM,
    (point) => groundTop(point) + point.clutterM + point.allowanceM,
    (point) => point.allowanceM > 0,
  )}" fill="#7fae6e" fill-opacity=".55" stroke="#5f9a55" stroke-width=".6"/>`
}
<g fill="none" stroke="${GROUND_EDGE}"><path d="${curve(groundTop, (point) => !point.gap)}"/><path d="${curve(groundTop, (point) => point.gap)}" stroke-dasharray="4 3" stroke-width="1.5"/>
${!stretchKm && markup`<path d="${curve((point) => y.domain()[0] + point.bulgeM, all, smooth)}" stroke-dasharray="1 3"/>`}</g>
<path d="${band(
    (point) => point.beamM - point.fresnelM,
    (point) => point.beamM + point.fresnelM,
    all,
    smooth,
  )}" fill="${ACCENT}" fill-opacity=".13"/>
<path d="${curve((point) => point.beamM - 0.6 * point.fresnelM, all, smooth)}" fill="none" stroke="${ACCENT}" stroke-dasharray="3 3"/>
${beam}${masts}${otherBeams(view, hop, { x, y }, shownKm)}
<path d="M${worstX} ${worstY}V${px(y(tightBeamM))}" stroke="${worstColour}"/><circle cx="${worstX}" cy="${worstY}" r="3.5" fill="${PAPER}" stroke="${worstColour}" stroke-width="2"/></g>
${atKm >= shownKm[0] && atKm <= shownKm[1] && label(wordsX, Math.min(floor - 18, worstY + (clearanceM < 0 ? 5 : 26)), toLeft ? 'end' : 'start', worstText, worstColour, 600)}
${label(MARGIN.left - 5, 12, 'end', view.aboveSeaLevel ? 'm ASL' : 'm')}${label(x(shownKm[0]) - 2, 12, 'start', endName(0), INK, 600)}${label(right + 2, 12, 'end', endName(1), INK, 600)}
</svg>`;
  return { svg, x, y };
}

export function profileKey(view: ProfileView, { path }: Hop): string {
  const allowance =
    path.allowanceM > 0
      ? ` Green: the allowance of ${path.allowanceM} m, which clearance counts.`
      : '';
  return `Shaded: the first Fresnel zone, with its 60 % dashed. Dotted: the earth’s bulge, which is added to the ground.${allowance}${buildingsKey(view)}`;
}
