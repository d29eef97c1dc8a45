import { scaleLinear } from 'd3-scale';
import type { Moment } from '../../analysis/network/sweep-timeline.ts';
import type { Sweep } from '../../analysis/network/sweep.ts';
import { grouped } from '../../base/text.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { clockText, knowsCapacity, lostText, momentText } from '../../explain/sweep.ts';
import { markup } from './markup.ts';
import type { Markup } from './markup.ts';
import { INK, LINE, SOFT, label, px } from './svg.ts';

/** Time runs between these margins, so that a slider can be set under the chart. */
export const SWEEP_MARGIN = 8;
const [AXIS, TITLE] = [16, 16];

interface Lane {
  readonly title: string;
  readonly colour: string;
  readonly figure: Exclude<keyof Moment, 'minutes'>;
  /** Why there is nothing to draw. */
  readonly unknown: string | false;
  text(value: number): string;
}

function lanesOf(sweep: Sweep): Lane[] {
  return [
    {
      title: 'Links down',
      colour: STATUS_COLOURS.down,
      figure: 'linksDown',
      text: grouped,
      unknown: sweep.linkMinutes === null && 'all, even in clear air',
    },
    {
      title: 'Sites cut off',
      colour: '#8a4fc7',
      figure: 'sitesCutOff',
      text: grouped,
      unknown: sweep.siteMinutes === null && 'unknown, since none is joined to a hub',
    },
    {
      title: 'Capacity lost',
      colour: STATUS_COLOURS.marginal,
      figure: 'lostMbps',
      text: lostText,
      unknown: !knowsCapacity(sweep) && 'unknown, since no radio lists its modes',
    },
  ];
}

/** The most in each column of pixels, so that a short outage shows and a long timeline stays small. */
function peaks({ timeline, durationMinutes }: Sweep, { figure }: Lane, columns: number): number[] {
  const most = new Array<number>(columns).fill(0);
  const columnAt = (minutes: number): number => (minutes / durationMinutes) * columns;
  timeline.slice(1).forEach((next, index) => {
    const moment = timeline[index];
    const end = Math.min(columns, columnAt(next.minutes));
    for (let column = Math.floor(columnAt(moment.minutes)); column < end; column++)
      most[column] = Math.max(most[column], moment[figure]);
  });
  return most;
}

/** Links down, sites cut off and capacity lost against time, each on a scale of its own. */
export function sweepChart(sweep: Sweep, width: number, height: number): Markup {
  const { durationMinutes, worst } = sweep;
  const [left, right] = [
    SWEEP_MARGIN,
    Math.max(SWEEP_MARGIN + 1, Math.round(width) - SWEEP_MARGIN),
  ];
  const x = scaleLinear([0, durationMinutes], [left, right]);
  const laneHeight = (height - AXIS) / 3;
  const lanes = lanesOf(sweep).map((lane, index) => {
    const [top, base] = [index * laneHeight, (index + 1) * laneHeight];
    const values = lane.unknown ? [] : peaks(sweep, lane, right - left);
    const most = Math.max(0, ...values);
    const y = scaleLinear([0, most || 1], [base, top + TITLE + 2]);
    const steps = values.map((value, column) =>
      value === (values[column - 1] ?? 0) ? '' : `H${left + column}V${px(y(value))}`,
    );
    const detail = lane.unknown || (most > 0 ? `up to ${lane.text(most)}` : 'none');
    return markup`<path d="M${left} ${px(base)}H${right}" stroke="${LINE}"/><path d="M${left} ${px(base)}${steps.join('')}H${right}V${px(base)}Z" fill="${lane.colour}" fill-opacity=".75"/>${label(left, top + 13, 'start', `${lane.title}: ${detail}`, INK, 560)}`;
  });
  const unitMinutes = durationMinutes > 240 ? 60 : 1;
  const ticks = scaleLinear([0, durationMinutes / unitMinutes], [0, 1])
    .ticks(Math.max(2, width / 90))
    .map((value) => {
      const atX = x(value * unitMinutes);
      const anchor = value === 0 ? 'start' : atX > right - 24 ? 'end' : 'middle';
      return markup`<path d="M${px(atX)} ${height - AXIS}v3" stroke="${SOFT}"/>${label(atX, height - 2, anchor, `${grouped(value)} ${unitMinutes > 1 ? 'h' : 'min'}`)}`;
    });
  const gist = worst
    ? `The worst is at ${clockText(worst.minutes)}: ${momentText(sweep, worst)}.`
    : 'The storm costs nothing.';
  return markup`<svg viewBox="0 0 ${width} ${height}" font-size="11" role="img" aria-label="Links down, sites cut off and capacity lost against time. ${gist}">${worst && markup`<path d="M${px(x(worst.minutes))} 0V${height - AXIS}" stroke="${SOFT}" stroke-dasharray="2 3"/>`}${lanes}${ticks}</svg>`;
}
