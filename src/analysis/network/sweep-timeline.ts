import { round } from '../../base/math.ts';
import type { Span, Step } from './sweep-spans.ts';

/** What the storm costs the network at one time. Those that have no minutes are not counted. */
export interface Moment {
  readonly minutes: number;
  readonly linksDown: number;
  readonly sitesCutOff: number;
  /** Summed over the links whose capacity is known. */
  readonly lostMbps: number;
}

type Figure = Exclude<keyof Moment, 'minutes'>;

/** Changes that rounding alone sets apart are one moment. */
const SAME_MINUTES = 1e-7;

export function timelineOf(
  links: readonly { spans: readonly Span[]; lostMbps: readonly Step<number>[] | null }[],
  sites: readonly { spans: readonly Span[] }[],
): Moment[] {
  // A trunk hop cuts off many sites at one time, so changes are gathered by time before sorting.
  const changes = new Map<number, Record<Figure, number>>();
  const change = (minutes: number, figure: Figure, by: number): void => {
    const then = changes.get(minutes) ?? { linksDown: 0, sitesCutOff: 0, lostMbps: 0 };
    changes.set(minutes, then);
    then[figure] += by;
  };
  const during = (spans: readonly Span[], figure: Figure): void => {
    for (const [start, end] of spans) {
      change(start, figure, 1);
      change(end, figure, -1);
    }
  };
  for (const { spans } of sites) during(spans, 'sitesCutOff');
  for (const { spans, lostMbps } of links) {
    during(spans, 'linksDown');
    lostMbps?.forEach(({ minutes, value }, index) =>
      change(minutes, 'lostMbps', value - (lostMbps[index - 1]?.value ?? 0)),
    );
  }
  const timeline: Moment[] = [{ minutes: 0, linksDown: 0, sitesCutOff: 0, lostMbps: 0 }];
  let lostMbps = 0;
  for (const [minutes, by] of [...changes].sort((a, b) => a[0] - b[0])) {
    const last = timeline[timeline.length - 1];
    const same = minutes - last.minutes < SAME_MINUTES;
    lostMbps += by.lostMbps;
    timeline[timeline.length - Number(same)] = {
      minutes: same ? last.minutes : minutes,
      linksDown: last.linksDown + by.linksDown,
      sitesCutOff: last.sitesCutOff + by.sitesCutOff,
      lostMbps: round(lostMbps, 4),
    };
  }
  return timeline;
}

const harm = (a: Moment, b: Moment): number =>
  a.sitesCutOff - b.sitesCutOff || a.linksDown - b.linksDown || a.lostMbps - b.lostMbps;

/** The most sites cut off, then links down, then capacity lost: the middle of the first such stretch. */
export function worstOf(timeline: readonly Moment[]): Moment | null {
  const worst = timeline.reduce((most, moment) => (harm(moment, most) > 0 ? moment : most));
  const next = timeline.find((moment) => moment.minutes > worst.minutes && harm(moment, worst) < 0);
  return next ? { ...worst, minutes: (worst.minutes + next.minutes) / 2 } : null;
}
