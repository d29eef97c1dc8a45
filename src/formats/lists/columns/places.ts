import { listed } from '../../../base/text.ts';
import { plainAngles, readAngle } from '../../text/angles.ts';
import { holdsPosition } from '../../text/coordinates.ts';
import { mostly, numberIn, titleOf } from './draft.ts';
import type { Answer, Draft, Slot } from './draft.ts';
import { ENDS, placesEnd, roleAt } from './roles.ts';
import type { End } from './roles.ts';
import { DDMM, DDMMSS, DEGREES, DOTTED } from './units.ts';
import type { Unit } from './units.ts';

/** The two ends of a hop are well within this. */
const NEARBY_DEG = 3;
/** About 50 m: two ways of writing one place differ by less. */
const SAME_DEG = 0.0005;

const degreesIn = ({ cells }: Slot): number[] =>
  cells.map((cell) => readAngle(plainAngles(cell))?.degrees ?? NaN);

/** 0 for a column that holds no angles, and more the more they look like coordinates. */
function precisionOf({ values }: Slot): number {
  const angles = values
    .flatMap((cell) => readAngle(plainAngles(cell)) ?? [])
    .filter(({ degrees }) => Math.abs(degrees) <= 180);
  if (angles.length === 0 || angles.length < values.length / 2) return 0;
  return Math.max(
    ...angles.map(({ axis, degrees }) =>
      axis ? 9 : Math.min(3, String(degrees).split('.')[1]?.length ?? 0),
    ),
  );
}

const axisShown = ({ values }: Slot, axis: 'latitude' | 'longitude'): boolean =>
  values.some((cell) => {
    const angle = readAngle(plainAngles(cell));
    return angle?.axis === axis || (axis === 'longitude' && Math.abs(angle?.degrees ?? 0) > 90);
  });

/** With no heading to go by, coordinates are told by what the columns hold. */
export function inferPlaces(draft: Draft, headed: boolean): void {
  const free = draft.slots.filter(({ role, chosen }) => !role && !chosen);
  const known = [draft.slot('lat'), draft.slot('lon')];
  const found = free
    .filter((slot) => precisionOf(slot) > 0)
    .sort((a, b) => precisionOf(b) - precisionOf(a))
    .slice(0, known.filter((slot) => !slot).length);
  const [first, second] = [...known.flatMap((slot) => slot ?? []), ...found].sort(
    (a, b) => a.index - b.index,
  );
  if (!second) {
    const place = free.find(
      (slot) => precisionOf(slot) === 0 && mostly(slot.values, holdsPosition),
    );
    if (place) place.role = 'place';
    return;
  }
  const isLon = (slot: Slot, other: Slot): boolean =>
    slot.role === 'lon' ||
    other.role === 'lat' ||
    axisShown(other, 'latitude') ||
    (axisShown(slot, 'longitude') && !axisShown(other, 'longitude'));
  const settled = isLon(first, second) || isLon(second, first);
  const [lat, lon] = isLon(first, second) ? [second, first] : [first, second];
  [lat.role, lon.role] = ['lat', 'lon'];
  if (headed && !settled) {
    const order = (a: Slot, b: Slot): Answer => [
      `${titleOf(a)} is the latitude`,
      ['lat', a],
      ['lon', b],
    ];
    draft.ask(
      `${titleOf(lat)} and ${titleOf(lon)} hold coordinates, but which is the latitude?`,
      order(lat, lon),
      order(lon, lat),
    );
  } else if (headed)
    draft.notes.push(
      `Going by their values, ${titleOf(lat)} is the latitude and ${titleOf(lon)} the longitude.`,
    );
  else
    draft.notes.push(
      `There is no header. Column ${lat.index + 1} is read as latitude and column ${lon.index + 1} as longitude: check that the sites are where they should be.`,
    );
}

/** How far apart two columns' angles are, in each row that has both. */
function gapsDeg(a: Slot, b: Slot): number[] {
  const others = degreesIn(b);
  return degreesIn(a)
    .map((degrees, row) => Math.abs(degrees - others[row]))
    .filter(Number.isFinite);
}

const repeats = (a: Slot, b: Slot): boolean => mostly(gapsDeg(a, b), (gap) => gap < SAME_DEG);

/** A second pair of coordinates is the far end, or the first pair over again, or must be asked about. */
export function checkSecondPlace(draft: Draft): void {
  const [lat, lon] = [draft.slot('lat'), draft.slot('lon')];
  if (!lat || !lon || placesEnd(draft.roles, 1)) return;
  const nearTo = (known: Slot, other?: Slot): Slot[] =>
    draft.slots
      .filter((slot) => !slot.role && !slot.chosen && !slot.result && slot !== other)
      .filter((slot) => precisionOf(slot) >= Math.min(2, precisionOf(known)))
      .filter((slot) => precisionOf(slot) > 0 || slot.meaning?.quantity === known.role)
      .filter((slot) => mostly(gapsDeg(known, slot), (gap) => gap < NEARBY_DEG));
  for (const otherLat of nearTo(lat)) {
    const otherLon = nearTo(lon, otherLat).find((slot) => !slot.explained);
    if (!otherLon || otherLat.explained) continue;
    otherLat.explained = otherLon.explained = true;
    if (repeats(lat, otherLat) && repeats(lon, otherLon)) continue;
    return draft.ask(
      `${titleOf(otherLat)} and ${titleOf(otherLon)} hold a second pair of coordinates. What are they?`,
      [
        'The far end of a link',
        ['lat', lat],
        ['lon', lon],
        ['farLat', otherLat],
        ['farLon', otherLon],
      ],
      ['Not to be used', ['none', otherLat], ['none', otherLon]],
      ['The ones to use', ['lat', otherLat], ['lon', otherLon], ['none', lat], ['none', lon]],
    );
  }
}

/** So many decimal degrees would all pass for minutes and seconds once in 25,000 lists. */
const ENOUGH_TO_DOUBT = 20;

function checkPacking(draft: Draft, axes: readonly Slot[]): void {
  const texts = axes.flatMap(({ values }) => values);
  if (axes.some(({ chosen }) => chosen) || !texts.every((cell) => /^[+-]?\d+[.,]?\d*$/.test(cell)))
    return;
  const numbers = texts.map(numberIn);
  const allFit = (unit: Unit): boolean =>
    numbers.every((value) => Math.abs(unit.convert(value)) <= 180);
  const titles = listed(axes.map(titleOf));
  const answer = (label: string, unit: string): Answer => [
    label,
    ...axes.map((slot) => [`${slot.role}-${unit}`, slot] as const),
  ];
  const [{ unit: stated }] = axes;
  if (stated) {
    if (stated.id.startsWith('dotted') && !allFit(stated) && allFit(DEGREES))
      draft.ask(
        `${titles} are headed ${stated.label}, but hold minutes or seconds of 60 and more. What are they?`,
        answer('Decimal degrees', DEGREES.id),
        answer(stated.label, stated.id),
      );
    return;
  }
  const headed = axes.some(({ words }) => /\bdms\b/.test(words));
  if (mostly(numbers, (value) => Math.abs(value) > 360)) {
    const fitting = [DDMMSS, DDMM].filter(allFit);
    if (headed && fitting.includes(DDMMSS)) for (const slot of axes) slot.unit = DDMMSS;
    else if (fitting.length > 0)
      draft.ask(
        `${titles} are too large for degrees. Are they degrees and minutes run together?`,
        ...fitting.map(({ label, id }) => answer(`Yes, as ${label}`, id)),
      );
    return;
  }
  const fine = new Set(texts.filter((cell) => /[.,]\d\d0*[1-9]/.test(cell))).size;
  if (allFit(DOTTED) && ((headed && fine > 0) || fine >= ENOUGH_TO_DOUBT))
    draft.ask(
      `${titles} may be degrees, minutes and seconds run together, as 24.3842 for 24°38′42″: no pair of their decimals reaches 60.`,
      answer('Degrees, minutes and seconds', DOTTED.id),
      answer('Decimal degrees', DEGREES.id),
    );
}

function axesOf(draft: Draft, end: End): Slot[] {
  return (['lat', 'lon'] as const).flatMap((axis) =>
    draft.slot(roleAt(end, `${axis}Minutes`)) ? [] : (draft.slot(roleAt(end, axis)) ?? []),
  );
}

/** Checks the way that angles are written. */
export function checkAngles(draft: Draft): void {
  const axes = ENDS.flatMap((end) => axesOf(draft, end));
  if (axes.length === 0) return;
  const { unit } = axes.find((slot) => slot.unit && !slot.chosen) ?? {};
  for (const slot of axes) slot.unit ??= unit;
  checkPacking(draft, axes);
  const texts = axes.flatMap(({ values }) => values);
  if (!unit && texts.length > 0 && texts.every((cell) => /^[+-]?\d{1,3}$/.test(cell)))
    draft.warnings.push(
      `${listed(axes.map(titleOf))} hold whole degrees, which place a site only to about 50 km. Are their minutes in other columns?`,
    );
}
