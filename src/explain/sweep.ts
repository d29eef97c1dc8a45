import type { Analysis } from '../analysis/link/evaluator.ts';
import type { Moment } from '../analysis/network/sweep-timeline.ts';
import type { Sweep, Swept, Unswept } from '../analysis/network/sweep.ts';
import { count, fixed, grouped, lengthText, significant } from '../base/text.ts';
import { round } from '../base/math.ts';
import { compassDeg } from '../plan/fronts.ts';
import { linkName, linkOf, siteOf } from '../plan/lookup.ts';
import { headingToLinks } from '../plan/motion.ts';
import type { Motion } from '../plan/types.ts';

const POINTS = [
  'north',
  'north-east',
  'east',
  'south-east',
  'south',
  'south-west',
  'west',
  'north-west',
];

export const compassPoint = (headingDeg: number): string =>
  POINTS[Math.round(compassDeg(headingDeg) / 45) % 8];

function motionText({ headingDeg, speedKmh }: Motion): string {
  return `towards ${round(headingDeg, 1)}° (${compassPoint(headingDeg)}) at ${significant(speedKmh, 4)} km/h`;
}

/** Without its unit. A short outage is never shown as none. */
export function minutesText(minutes: number): string {
  if (minutes === 0) return '0';
  if (minutes < 0.05) return '< 0.1';
  return minutes < 1000 ? fixed(minutes) : grouped(Math.round(minutes));
}

/** A time from the start of a sweep. */
export function clockText(minutes: number): string {
  const whole = Math.round(minutes);
  if (minutes < 9.95) return `${round(minutes, 1)} min`;
  return whole < 60
    ? `${whole} min`
    : `${grouped(Math.floor(whole / 60))} h ${String(whole % 60).padStart(2, '0')} min`;
}

const UNSWEPT_WORDS: Record<Unswept, string> = {
  'always-down': 'down even in clear air',
  'no-hub': 'no hub',
  unlinked: 'in no link',
  unreachable: 'never reachable',
};

/** Why there are no minutes, or why they say little. */
export function sweptNote({ unswept, blocked }: Swept & { blocked?: boolean }): string | null {
  if (unswept) return UNSWEPT_WORDS[unswept];
  return blocked ? 'blocked in any weather' : null;
}

export function sweptText(swept: Swept): string {
  const note = sweptNote(swept);
  if (swept.minutes === null) return note ?? '';
  return `${note ? `${note}; ` : ''}${minutesText(swept.minutes)}`;
}

export const lostText = (mbps: number): string =>
  mbps < 999.5 ? `${significant(mbps, 3)} Mbit/s` : `${significant(mbps / 1000, 3)} Gbit/s`;

export const knowsCapacity = ({ links }: Sweep): boolean => links.some(({ lostMbps }) => lostMbps);

/** Only what is known of a moment. */
export function momentText(sweep: Sweep, { linksDown, sitesCutOff, lostMbps }: Moment): string {
  return [
    sweep.linkMinutes === null
      ? 'every link down in any weather'
      : `${count(linksDown, 'link')} down`,
    ...(sweep.siteMinutes === null ? [] : [`${count(sitesCutOff, 'site')} cut off`]),
    ...(knowsCapacity(sweep) ? [`${lostText(lostMbps)} lost`] : []),
  ].join(', ');
}

/** The answer, a sentence to a line. */
export function sweepSummary(sweep: Sweep): string[] {
  const { durationMinutes, links, sites, linkMinutes, siteMinutes, worst } = sweep;
  const hit = (items: readonly Swept[]): number => items.filter(({ minutes }) => minutes).length;
  if (durationMinutes === 0) return [`Moving ${motionText(sweep)}, the storm meets no link.`];
  return [
    `Moving ${motionText(sweep)}, the storm leaves the last link after ${clockText(durationMinutes)}.`,
    linkMinutes === null
      ? 'Every link is down even in clear air.'
      : `It takes down ${count(hit(links), 'link')}, for ${minutesText(linkMinutes)} link-minutes in all.`,
    ...(siteMinutes === null
      ? []
      : [
          `It cuts off ${count(hit(sites), 'site')}, for ${minutesText(siteMinutes)} site-minutes in all.`,
        ]),
    ...(worst ? [`The worst is at ${clockText(worst.minutes)}: ${momentText(sweep, worst)}.`] : []),
  ];
}

/** For a sweep that takes nothing down: how thick the dust would have to be. */
function harmlessNote(links: Analysis['links'], sweep: Sweep): string[] {
  const clearestKm = links.reduce(
    (most, link) => Math.max(most, link.criticalVisibilityKm ?? 0),
    0,
  );
  return sweep.durationMinutes > 0 && sweep.linkMinutes === 0 && clearestKm > 0
    ? [
        `The storm takes no link down. The weakest fails at ${lengthText(clearestKm, 2)} of visibility along its whole length.`,
      ]
    : [];
}

const MOST_NAMED = 5;

/** What has no figure and why, and what to do about it. */
export function sweepNotes({ plan, links: results }: Analysis, sweep: Sweep): string[] {
  const { links, durationMinutes } = sweep;
  if (links.length === 0) return ['The plan has no links. Draw or design some, then sweep again.'];
  const sites = sweep.sites.filter(
    ({ id, unswept }) => unswept !== 'unlinked' || siteOf(plan, id).kind === 'site',
  );
  const about = (kind: 'link' | 'site', items: readonly Swept[], text: string): string[] => {
    if (items.length === 0) return [];
    const names = items
      .slice(0, MOST_NAMED)
      .map(({ id }) =>
        kind === 'link' ? linkName(plan, linkOf(plan, id)) : siteOf(plan, id).name,
      );
    const more = items.length > MOST_NAMED ? ' and more' : '';
    return [`${count(items.length, kind)} (${names.join(', ')}${more}): ${text}.`];
  };
  const unsweptFor = (kind: 'link' | 'site', why: Unswept, text: string): string[] =>
    about(
      kind,
      (kind === 'link' ? links : sites).filter(({ unswept }) => unswept === why),
      text,
    );
  const towardsDeg = durationMinutes === 0 ? headingToLinks(plan) : null;
  return [
    ...(towardsDeg === null
      ? []
      : [
          `The storm passes no link on this heading, which is the direction that it moves towards. The links lie towards ${towardsDeg}° (${compassPoint(towardsDeg)}).`,
        ]),
    ...(plan.hub === undefined
      ? ['The plan has no hub, so no site has minutes cut off. Name one site as the hub.']
      : []),
    ...harmlessNote(results, sweep),
    ...unsweptFor('link', 'always-down', 'down even in clear air, so with no minutes down'),
    ...about(
      'link',
      links.filter(({ blocked, unswept }) => blocked && !unswept),
      'blocked by the ground, so carrying nothing in any weather; the minutes down are those of the margin alone',
    ),
    ...unsweptFor(
      'site',
      'unreachable',
      'never reachable from the hub, so with no minutes cut off',
    ),
    ...unsweptFor('site', 'unlinked', 'in no link, so with no minutes cut off'),
    ...about(
      'link',
      links.filter(({ slowedMinutes }) => slowedMinutes > 0),
      'counted as down while below the capacity needed, though a slower mode still carries traffic and keeps sites joined',
    ),
    ...about(
      'link',
      links.filter(({ lostMbps }) => !lostMbps),
      'left out of the capacity lost, since the radio lists no modes',
    ),
  ];
}
