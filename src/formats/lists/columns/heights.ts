import { METRES_PER_FOOT } from '../../../base/math.ts';
import { listed } from '../../../base/text.ts';
import { splitAmount } from './amounts.ts';
import { mostly, numberIn, numbersIn, titleOf } from './draft.ts';
import type { Answer, Draft, Slot } from './draft.ts';
import { BARE_HEIGHT, BARE_MAST } from './meaning.ts';
import { ENDS, roleAt } from './roles.ts';
import type { End } from './roles.ts';
import { isHeight } from './units.ts';

/** Few masts are taller than this, and much ground is higher. */
const TALLEST_LIKELY_MAST_M = 200;
/** Few hops slope by more than this. */
const STEEPEST_LIKELY_DEG = 10;
const LARGEST_DISH_M = 4.6;

const hasUnit = ({ unit, unitColumn, values }: Slot): boolean =>
  !!unit || unitColumn !== undefined || mostly(values, (cell) => splitAmount(cell)[1]);

/** With its unit unknown, a height is taken at its smallest. */
function metresIn(slot: Pick<Slot, 'cells' | 'unit' | 'unitColumn'>): number[] {
  const inFeet = slot.unit?.id === 'ft' || slot.unitColumn !== undefined;
  return slot.cells.map(
    (cell) => numberIn(cell) * (inFeet || /f(ee)?t|'/i.test(cell) ? METRES_PER_FOOT : 1),
  );
}

/** A lone "Tower" or "Antenna" over numbers may be a height, a tower's number or a dish's size. */
function checkBareMast(draft: Draft, end: End): void {
  const names = end ? (['to', 'toId'] as const) : (['name', 'id', 'from', 'fromId'] as const);
  const nameRole = end ? 'to' : draft.slot('to') || draft.slot('farLat') ? 'from' : 'name';
  const [role, named] = [roleAt(end, 'antenna'), names.some((each) => draft.slot(each))];
  const bare = draft.slots.filter(
    ({ meaning, chosen, role: own }) =>
      !chosen &&
      meaning?.quantity === 'antenna' &&
      meaning.sure === BARE_MAST &&
      (own === role || (!own && !end)),
  );
  const slot = bare.find(({ words }) => !/\bmast\b/.test(words)) ?? bare.at(0);
  if (!slot || hasUnit(slot) || slot.values.length === 0) return;
  const numbers = numbersIn(slot);
  if (/antenna/.test(slot.words)) {
    if (slot.role && numbers.every((value) => value <= LARGEST_DISH_M))
      draft.ask(
        `Is ${titleOf(slot)} a height or the size of a dish?`,
        ['A dish’s diameter', [roleAt(end, 'dish'), slot]],
        ['A height above ground', [role, slot]],
      );
    return;
  }
  const numbering = numbers.every(Number.isInteger) && new Set(numbers).size === numbers.length;
  const counting = numbers.length > 2 && numbers.every((value, at) => value === numbers[0] + at);
  const other = draft.slots.find(
    (each) =>
      each !== slot &&
      (each.role === role || (!each.role && !end && each.meaning?.quantity === 'antenna')),
  );
  if (other && (!named || numbering)) {
    [slot.role, other.role] = [named ? null : nameRole, role];
    slot.explained = true;
  } else if (slot.role && numbering && (counting || (!named && !/\bmast\b/.test(slot.words))))
    draft.ask(
      `Is ${titleOf(slot)} a height or a tower’s number?`,
      ['A number', [named ? 'none' : nameRole, slot]],
      ['A height above ground', [role, slot]],
    );
}

function checkAntenna(draft: Draft, end: End): void {
  const [role, aslRole] = [roleAt(end, 'antenna'), roleAt(end, 'antennaAsl')];
  const slot = draft.guessed(role);
  if (!slot || slot.explained) return;
  const heightsM = metresIn(slot);
  const tall = heightsM.filter(Number.isFinite).map((heightM) => heightM > TALLEST_LIKELY_MAST_M);
  const bare = (slot.meaning?.sure ?? 0) <= BARE_HEIGHT;
  const ground = draft.slot(roleAt(end, 'ground'));
  const groundsM = ground ? metresIn(ground) : [];
  const mastsM = groundsM.map((groundM, row) => heightsM[row] - groundM).filter(Number.isFinite);
  const aboveSea =
    mastsM.length > 0 && mastsM.every((mastM) => mastM >= 0 && mastM <= TALLEST_LIKELY_MAST_M);
  const aboveGround = /\bagl\b|above ground/.test(slot.words);
  if (mostly(tall, Boolean) && (!bare || aboveSea)) {
    const answers: (Answer | false)[] = [
      !aboveGround && !!ground && ['Above sea level', [aslRole, slot]],
      !hasUnit(slot) && ['Feet above ground', [`${role}-ft`, slot]],
      ['Above ground, as it stands', [role, slot]],
      ['Not to be used', ['none', slot]],
    ];
    if (hasUnit(slot) && (aboveGround || (ground && !aboveSea))) return;
    draft.ask(
      `${titleOf(slot)} is mostly over ${TALLEST_LIKELY_MAST_M} m, which few masts are. What is it?`,
      ...answers.filter((answer) => answer !== false),
    );
  } else if (bare && tall.filter(Boolean).length > tall.length * (ground ? 0.5 : 0.05))
    draft.setAside(slot, 'its values look like heights above sea level, not masts.');
  else if (bare) draft.notes.push(`${titleOf(slot)} is read as the antenna’s height above ground.`);
}

function checkGround(draft: Draft, end: End): void {
  const [role, aslRole] = [roleAt(end, 'ground'), roleAt(end, 'antennaAsl')];
  const aimed = draft.slots.some(({ words }) => /azimuth|bearing|\baz\b/.test(words));
  for (const slot of [draft.guessed(role), draft.guessed(aslRole)]) {
    const numbers = slot ? numbersIn(slot).map(Math.abs) : [];
    const mayBeAngle =
      slot?.meaning?.sure === 1 && /elev/.test(slot.words) && !/sl\b|\bsea\b/.test(slot.words);
    if (
      !slot ||
      !mayBeAngle ||
      hasUnit(slot) ||
      numbers.length === 0 ||
      numbers.some((value) => value > 90)
    )
      continue;
    const flat = mostly(numbers, (value) => value <= STEEPEST_LIKELY_DEG);
    if (aimed && flat)
      draft.setAside(slot, 'beside an azimuth, values so small are an angle, not a height.');
    else if (aimed || (flat && numbersIn(slot).some((value) => value < 0)))
      draft.ask(
        `Is ${titleOf(slot)} a height or the antenna’s tilt?`,
        ['A height above sea level', [slot.role ?? role, slot]],
        ['A tilt', ['none', slot]],
      );
  }
  const [ground, antenna] = [draft.guessed(role), draft.slot(roleAt(end, 'antenna'))];
  // "Height AMSL" beside "Height AGL" is as often the antenna's as the ground's.
  if (
    ground?.meaning?.sure === 1 &&
    /height|\bh(g?t)\b/.test(ground.words) &&
    antenna &&
    !draft.slot(aslRole)
  )
    draft.ask(
      `Is ${titleOf(ground)} the height of the ground or of the antenna?`,
      ['The ground’s', [role, ground]],
      ['The antenna’s', [aslRole, ground]],
    );
  const asl = draft.slot(aslRole);
  const groundsM = metresIn(draft.slot(role) ?? { cells: [] });
  const belowGround = asl && mostly(metresIn(asl), (heightM, row) => heightM < groundsM[row]);
  if (asl && !asl.chosen && belowGround && !antenna) {
    asl.role = roleAt(end, 'antenna');
    draft.warnings.push(
      `${titleOf(asl)} is less than the ground’s height, so it is read as a height above ground.`,
    );
    return;
  }
  if (asl && !draft.slot(role) && !antenna)
    draft.setAside(asl, 'a height above sea level gives a mast only beside the ground’s height.');
}

/** A rough box round the United States' mainland, where lists are often in feet. */
function inUnitedStates(draft: Draft): boolean {
  const [lats, lons] = (['lat', 'lon'] as const).map(
    (role) => draft.slot(role)?.values.map(parseFloat) ?? [],
  );
  return (
    mostly(lats, (lat) => lat > 25 && lat < 49) && mostly(lons, (lon) => lon > -125 && lon < -67)
  );
}

function checkUnits(draft: Draft): void {
  const heights = draft.slots.filter(
    ({ role, values }) => role && isHeight(role) && values.length > 0,
  );
  const bare = heights.filter((slot) => !hasUnit(slot) && !slot.explained && !slot.chosen);
  const inFeet = heights.find(({ unit }) => unit?.id === 'ft');
  if (bare.length === 0) return;
  const all = (label: string, unit: string): Answer => [
    label,
    ...bare.map((slot) => [`${slot.role}-${unit}`, slot] as const),
  ];
  const titles = listed(bare.map(titleOf));
  if (inFeet)
    draft.ask(
      `${titleOf(inFeet)} is in feet. What unit is ${titles} in?`,
      all('Feet', 'ft'),
      all('Metres', 'm'),
    );
  else if (inUnitedStates(draft))
    draft.warnings.push(
      `No unit is given for ${titles}, so metres are taken. Lists from the United States are often in feet.`,
    );
}

/** A height's heading says little of what it is measured from, so each is held against its values. */
export function checkHeights(draft: Draft): void {
  for (const end of ENDS) {
    checkBareMast(draft, end);
    checkAntenna(draft, end);
    checkGround(draft, end);
  }
  checkUnits(draft);
}
