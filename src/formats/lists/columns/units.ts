import { METRES_PER_FOOT, toDb, KM_PER_MILE } from '../../../base/math.ts';
import { quantityOf } from './roles.ts';
import type { Quantity, Role } from './roles.ts';

export interface Unit {
  /** As `--column role-unit=heading` takes it. */
  readonly id: string;
  readonly label: string;
  /** Its spellings, in lower case. */
  readonly written: RegExp;
  /** To the unit that the plan uses. */
  convert(value: number): number;
}

const unit = (label: string, written: string, convert: number | Unit['convert']): Unit => ({
  id: label.toLowerCase().replace('bit/s', 'bps'),
  label,
  written: new RegExp(`^(${written})$`),
  convert: typeof convert === 'number' ? (value) => value * convert : convert,
});

const METRES = unit('m', 'm|met(er|re)s?|mts?|متر|م|м', 1);
const FEET = unit('ft', "ft|feet|foot|['′’]|قدم", METRES_PER_FOOT);
const HEIGHTS = [METRES, FEET];
const FREQUENCIES = [
  unit('MHz', 'mhz|мгц', 1),
  unit('GHz', 'ghz|g|ггц', 1000),
  unit('kHz', 'khz', 1e-3),
  unit('Hz', 'hz', 1e-6),
];
const DBM = unit('dBm', 'dbm', 1);
const POWERS = [
  DBM,
  unit('dBW', 'dbw', (dbw) => dbw + 30),
  unit('W', 'w|watts?', (watts) => toDb(watts) + 30),
  unit('mW', 'mw', toDb),
];

/** Degrees, minutes and seconds written as one number, with the point after the given part. */
function packed(shift: number, withSeconds: boolean): Unit['convert'] {
  return (value) => {
    const ddmm = Math.round(Math.abs(value) * shift * 1e8) / 1e8;
    const minutes = withSeconds ? Math.floor(ddmm % 100) : ddmm % 100;
    const seconds = withSeconds ? Math.round((ddmm % 1) * 1e8) / 1e6 : 0;
    if (minutes >= 60 || seconds > 60) return NaN;
    return Math.sign(value) * (Math.floor(ddmm / 100) + minutes / 60 + seconds / 3600);
  };
}

export const DEGREES = unit('degrees', 'degrees', 1);
export const DOTTED = {
  ...unit('DD.MMSS', 'd{1,3} mmss\\w*|mm ss', packed(100, true)),
  id: 'dotted',
};
export const DDMMSS = unit('DDMMSS', 'd?ddmmss\\w*', packed(0.01, true));
export const DDMM = unit('DDMM', 'd?ddmm|nmea', packed(1, false));
const DOTTED_MINUTES = { ...unit('DD.MM', 'd{1,3} mm+', packed(100, false)), id: 'dottedminutes' };
const ANGLES = [DEGREES, DDMMSS, DDMM, DOTTED, DOTTED_MINUTES];

/** The first of each is what a bare number is, unless its size says otherwise. */
const UNITS: Partial<Record<Quantity, readonly Unit[]>> = {
  lat: ANGLES,
  lon: ANGLES,
  antenna: HEIGHTS,
  antennaAsl: HEIGHTS,
  ground: HEIGHTS,
  spacing: HEIGHTS,
  dish: [METRES, FEET, unit('cm', 'cm', 0.01), unit('in', 'in|inch(es)?|["″”]', 0.0254)],
  frequency: FREQUENCIES,
  width: FREQUENCIES,
  power: POWERS,
  eirp: POWERS,
  threshold: [DBM, POWERS[1]],
  gain: [unit('dBi', 'dbi?', 1), unit('dBd', 'dbd', (dbd) => dbd + 2.15)],
  feeder: [unit('dB', 'db', 1)],
  capacity: [
    unit('Mbit/s', 'm(b(it)?(ps|/s|s)?)?', 1),
    unit('Gbit/s', 'g(b(it)?(ps|/s|s)?)?', 1000),
    unit('kbit/s', 'kb(it)?(ps|/s|s)?', 1e-3),
  ],
  length: [
    unit('km', 'km', 1),
    { ...METRES, convert: (metres: number) => metres / 1000 },
    unit('mi', 'mi|miles?', KM_PER_MILE),
  ],
};

export const unitsOf = (role: Role): readonly Unit[] =>
  UNITS[role === 'demand' ? 'capacity' : quantityOf(role)] ?? [];
export const isHeight = (role: Role): boolean => unitsOf(role) === HEIGHTS;

/** What a number with no unit is taken as. Undefined where its size decides. */
export const bareUnit = (role: Role): Unit | undefined =>
  unitsOf(role) === FREQUENCIES || role === 'length' ? undefined : unitsOf(role)[0];

export const unitWritten = (role: Role, text: string): Unit | undefined =>
  unitsOf(role).find(({ written }) => written.test(text.trim().toLowerCase().replace(/\.$/, '')));

/** The unit that a heading's words name. One letter is too easily something else, but for m and W. */
export function unitHeaded(role: Role, words: string): Unit | undefined {
  const all = words.split(' ');
  const runs = [
    ...all
      .slice(1)
      .map((word, at) => `${all[at]} ${word}`)
      .reverse(),
    ...all.toReversed(),
  ];
  const named = runs.filter((run) => !/^(g|in|degrees)$/.test(run) || run === all.at(-1));
  return named.map((run) => unitWritten(role, run)).find((each) => each && each !== DEGREES);
}

const EVERY = Object.values(UNITS).flat();

/** True for a cell that could stand in a row of units. */
export function isUnit(text: string): boolean {
  const plain = text.toLowerCase().replace(/^(in )?[([]?|[)\]]$/g, '');
  return (
    EVERY.some(({ written }) => written.test(plain)) ||
    /^(°|deg|dd|dms|dec(imal)?( deg(rees)?)?\.?|d?dd[ .°]*mm.*|text|-+|%|(m|ft) ?(agl|a?m?sl)|agl|a?m?sl|wgs ?84|h\/v|v\/h)$/.test(
      plain,
    )
  );
}
