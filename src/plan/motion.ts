import { InputError } from '../base/errors.ts';
import { lonNear } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { sum } from '../base/math.ts';
import { quoted } from '../base/text.ts';
import { extentOf } from './area-edits.ts';
import { checkField } from './fields.ts';
import { compassDeg, frontAlong, frontOf, headingTo, setMotion, turnDeg } from './fronts.ts';
import type { Front } from './fronts.ts';
import { chosenStorm, defined, find, stopsOf } from './lookup.ts';
import { areasOf } from './storm-edits.ts';
import type { Motion, Plan, Storm } from './types.ts';

/** Fronts at Phoenix and over Iraq, both in 2011, moved at about this speed (docs/sweep.md). */
const USUAL_SPEED_KMH = 50;

function sweptStorm(plan: Plan): Storm {
  const storm = chosenStorm(plan);
  if (storm && areasOf(plan, storm).length > 0) return storm;
  const drawn = find(plan.storms, plan.areas.find(({ kind }) => kind === 'storm-area')?.storm);
  const draw = 'Draw a front or an area with the Storm tool';
  throw new InputError(
    `${storm ? `The storm ${quoted(storm.name)} has no areas, so it is everywhere at once and cannot move` : 'No storm is chosen, so there is nothing to move'}. ${drawn ? `Choose a storm that has areas, such as ${quoted(drawn.name)} (its id is ${drawn.id})` : draw}.`,
  );
}

/** The chosen storm and how it moves, or an error that says what a sweep lacks. */
export function movingStorm(plan: Plan, given: Partial<Motion> = {}): Storm & { motion: Motion } {
  const storm = sweptStorm(plan);
  const { headingDeg, speedKmh = USUAL_SPEED_KMH } = {
    ...storm.motion,
    ...defined({ headingDeg: given.headingDeg, speedKmh: given.speedKmh }),
  };
  if (speedKmh === 0) {
    throw new InputError(
      `At a speed of 0 the storm never passes. Give a speed above 0 (${USUAL_SPEED_KMH} km/h is usual), or evaluate the plan to judge the storm where it stands.`,
    );
  }
  checkField('speedKmh', speedKmh);
  if (headingDeg === undefined) {
    throw new InputError(
      `The storm ${quoted(storm.name)} has no heading. Give the direction that it moves towards, in degrees clockwise from north: --heading 90 is towards the east.`,
    );
  }
  return { ...storm, motion: { headingDeg: checkField('headingDeg', headingDeg), speedKmh } };
}

/** The plan with its chosen storm set to move as a sweep will move it. */
export function withMotion(plan: Plan, given: Partial<Motion>): Plan {
  const { id, motion } = movingStorm(plan, given);
  return setMotion(plan, id, motion);
}

function middleOf(points: readonly LonLat[]): LonLat {
  const lons = points.map(([lon]) => lonNear(lon, points[0][0]));
  return [sum(lons) / points.length, sum(points.map(([, lat]) => lat)) / points.length];
}

/** From the middle of the chosen storm's areas to that of the links. Null without either. */
export function headingToLinks(plan: Plan): number | null {
  const from = areasOf(plan, chosenStorm(plan)).map((area) => extentOf(area).centre);
  const to = plan.links.flatMap((link) => stopsOf(plan, link).map((site) => site.position));
  if (from.length === 0 || to.length === 0) return null;
  return compassDeg(Math.round(headingTo(middleOf(from), middleOf(to))));
}

/** How the app shows the chosen storm to move. With no heading, it goes towards the links. */
export function shownMotion(plan: Plan): Motion {
  const storm = chosenStorm(plan);
  const usualDeg = (): number => {
    const front = areasOf(plan, storm).map(frontOf).find(Boolean);
    const towardsDeg = headingToLinks(plan) ?? front?.facingDeg ?? 90;
    if (!front) return towardsDeg;
    // A rectangle from a file may start with a short side.
    const squareDeg = front.facingDeg + (front.depthKm > front.lengthKm ? 90 : 0);
    const away = Math.abs(turnDeg(squareDeg, towardsDeg)) > 90;
    return compassDeg(Math.round(squareDeg + (away ? 180 : 0)));
  };
  return {
    headingDeg: storm?.motion?.headingDeg ?? usualDeg(),
    speedKmh: storm?.motion?.speedKmh ?? USUAL_SPEED_KMH,
  };
}

/** The front whose leading edge runs between two points, and which faces the plan's sites. */
export function frontBetween({ sites }: Plan, ends: readonly LonLat[], depthKm: number): Front {
  const front = frontAlong(ends[0], ends[1], depthKm);
  if (sites.length === 0) return front;
  const towardsDeg = headingTo(front.centre, middleOf(sites.map((site) => site.position)));
  return Math.abs(turnDeg(front.facingDeg, towardsDeg)) > 90
    ? frontAlong(ends[1], ends[0], depthKm)
    : front;
}
