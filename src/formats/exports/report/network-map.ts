import { segmentLine } from '../../../analysis/budget/segments.ts';
import type { Analysis } from '../../../analysis/link/evaluator.ts';
import { covers } from '../../../analysis/network/sweep-spans.ts';
import type { Sweep } from '../../../analysis/network/sweep.ts';
import type { Status } from '../../../analysis/results.ts';
import { arc } from '../../../base/geo.ts';
import type { LonLat } from '../../../base/geo.ts';
import { clamp } from '../../../base/math.ts';
import { STATUS_COLOURS } from '../../../explain/legend.ts';
import { chosenStorm } from '../../../plan/lookup.ts';
import { areasOf } from '../../../plan/storm-edits.ts';
import { arrowOf, carried } from '../../../plan/storm-shapes.ts';
import type { Plan, Site } from '../../../plan/types.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { dustShape, sheetOver, sheetSvg } from './sheet.ts';
import type { Sheet } from './sheet.ts';

const PIECE_KM = 25;
const MOST_NAMED = 80;
const [LETTER_WIDTH, LINE_HEIGHT] = [5.8, 11];
const DEAD_COLOUR = '#8b8d93';

export const networkSheet = (sites: readonly Site[], height: number): Sheet =>
  sheetOver(
    sites.map((site) => site.position),
    [680, height],
    [70, 30],
  );

/** Lines and dots thin out as a network grows. */
const weightOf = ({ links }: Plan): number => clamp(10 / Math.sqrt(links.length), 0.3, 1);

/** All lines of one look are one path, which keeps a large network's file small. */
function lines(
  sheet: Sheet,
  courses: readonly LonLat[][],
  colour: string,
  width: number,
  dashed = false,
): Content {
  return (
    courses.length > 0 &&
    markup`<path d="${courses.map(sheet.pathOf).join('')}" fill="none" stroke="${colour}" stroke-width="${width.toFixed(1)}" stroke-dasharray="${dashed ? `${(2 * width).toFixed(1)} ${width.toFixed(1)}` : 'none'}"/>`
  );
}

function dots(sheet: Sheet, places: readonly LonLat[], colour: string, size: number): Content {
  const d = places.map((place) => `${sheet.pathOf([place])}h0`).join('');
  return (
    d &&
    markup`<path d="${d}" stroke="${colour}" stroke-width="${size.toFixed(1)}" stroke-linecap="round"/>`
  );
}

/** The hub's name first, then each other that has room on one side or the other. */
function names(sheet: Sheet, plan: Plan, sites: readonly Site[]): Content {
  const taken: [left: number, right: number, y: number][] = [];
  const hub = sites.filter(({ id }) => id === plan.hub);
  const named = sites.length > MOST_NAMED ? hub : new Set([...hub, ...sites]);
  return [...named].map(({ id, name, position }) => {
    const text = `${name.length > 24 ? `${name.slice(0, 23)}…` : name}${id === plan.hub ? ' (hub)' : ''}`;
    const [[x, y]] = sheet.project([position]);
    const width = LETTER_WIDTH * text.length;
    const left = [x + 7, x - 7 - width].find(
      (start) =>
        start >= 0 &&
        start + width <= sheet.width &&
        !taken.some(
          ([from, to, atY]) =>
            Math.abs(atY - y) < LINE_HEIGHT && from < start + width && start < to,
        ),
    );
    if (left === undefined) return null;
    taken.push([left, left + width, y]);
    return markup`<text class="name" x="${(left > x ? x + 7 : x - 7).toFixed(1)}" y="${(y + 3).toFixed(1)}" text-anchor="${left > x ? 'start' : 'end'}">${text}</text>`;
  });
}

function towers(
  sheet: Sheet,
  plan: Plan,
  sites: readonly Site[],
  cutOff: readonly Site[],
): Content {
  const weight = weightOf(plan);
  const placesOf = (some: readonly Site[]): LonLat[] => some.map((site) => site.position);
  return [
    dots(sheet, placesOf(cutOff), STATUS_COLOURS.down, 15 * weight),
    dots(sheet, placesOf(sites), '#fff', 9 * weight),
    dots(sheet, placesOf(sites), '#1f2328', 6 * weight),
    dots(sheet, placesOf(sites.filter(({ id }) => id === plan.hub)), '#1f2328', 11),
    names(sheet, plan, sites),
  ];
}

/** The network in the chosen storm, where that stands. */
export function networkMap(
  sheet: Sheet,
  relief: Content,
  { plan, links }: Analysis,
  sites: readonly Site[],
  cutOff: readonly Site[],
): Markup {
  const [hops, weight] = [links.flatMap((link) => link.hops), weightOf(plan)];
  const courses = (status: Status): LonLat[][] =>
    hops.flatMap((hop) =>
      hop.segments
        .filter((segment) => segment.status === status)
        .map((segment) => segmentLine(hop.path, hop.offsetKm, segment, PIECE_KM)),
    );
  const obstructions = hops.flatMap(({ obstructed, path }) =>
    obstructed ? [path.tightest.position] : [],
  );
  const arm = (4 * weight).toFixed(1);
  const crosses = obstructions.map(
    (place) =>
      `${sheet.pathOf([place])}m-${arm} -${arm}l${2 * +arm} ${2 * +arm}m0 -${2 * +arm}l-${2 * +arm} ${2 * +arm}`,
  );
  return sheetSvg(sheet, 'Map of the network', relief, [
    areasOf(plan, chosenStorm(plan)).map(({ shape }) => dustShape(sheet, shape)),
    (Object.keys(STATUS_COLOURS) as Status[]).map((status) =>
      lines(sheet, courses(status), STATUS_COLOURS[status], 3 * weight, status === 'down'),
    ),
    crosses.length > 0 &&
      markup`<path d="${crosses.join('')}" stroke="#7a0c1c" stroke-width="${(2 * weight).toFixed(1)}"/>`,
    towers(sheet, plan, sites, cutOff),
  ]);
}

/** The network at one time in a sweep. */
export function momentMap(
  sheet: Sheet,
  { plan, links }: Analysis,
  sites: readonly Site[],
  sweep: Sweep,
  minutes: number,
): Markup {
  const { headingDeg, speedKmh } = sweep;
  const [km, weight] = [(minutes * speedKmh) / 60, weightOf(plan)];
  const areas = areasOf(plan, chosenStorm(plan));
  const states = sweep.links.map(({ unswept, blocked, spans }) =>
    unswept || blocked ? 'dead' : covers(spans, minutes) ? 'down' : 'up',
  );
  const courses = (state: (typeof states)[number]): LonLat[][] =>
    links.flatMap(({ hops }, index) =>
      states[index] === state
        ? hops.map(({ path: { ends } }) => arc(ends[0].position, ends[1].position, PIECE_KM))
        : [],
    );
  const cutOff = plan.sites.filter((_, index) => covers(sweep.sites[index].spans, minutes));
  return sheetSvg(sheet, 'Map of the worst moment', null, [
    areas.map(({ shape }) => dustShape(sheet, carried(shape, headingDeg, km))),
    lines(sheet, courses('dead'), DEAD_COLOUR, 3 * weight, true),
    lines(sheet, courses('up'), STATUS_COLOURS.good, 3 * weight),
    lines(sheet, courses('down'), STATUS_COLOURS.down, 3 * weight, true),
    lines(sheet, [arrowOf(areas[0], headingDeg, km)], '#7a3f0c', 2),
    towers(sheet, plan, sites, cutOff),
  ]);
}
