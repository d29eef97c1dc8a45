import { plainText, readNumber } from '../../text/numbers.ts';
import type { DecimalMark } from '../../text/numbers.ts';
import { quantityOf } from './roles.ts';
import type { Role } from './roles.ts';
import { unitWritten, unitsOf } from './units.ts';
import type { Unit } from './units.ts';

const EMISSION_MHZ: Record<string, number> = { K: 1e-3, M: 1, G: 1000 };
/** The lines of PDH and SDH (ITU-T G.702, G.707). */
const LINE_MBPS: Record<string, number> = {
  e1: 2.048,
  t1: 1.544,
  ds1: 1.544,
  e3: 34.368,
  ds3: 44.736,
  stm1: 155.52,
  oc3: 155.52,
};

/** Figures that the trade writes as codes. */
function coded(role: Role, text: string): number | undefined {
  const quantity = quantityOf(role);
  if (quantity === 'width') {
    // An emission's designator starts with its width: Radio Regulations, Appendix 1.
    const [, whole, scale, fraction] =
      /^(?=.{4}[A-Z]\w[A-Z]|.{4}$)(\d+)([KMG])(\d*)/.exec(text) ?? [];
    return scale ? Number(`${whole}.${fraction}`) * EMISSION_MHZ[scale] : undefined;
  }
  if (quantity === 'capacity') {
    const [, lines, line] =
      /^(\d*)[x×*]?([a-z]+\d)$/.exec(text.toLowerCase().replace(/[ -]/g, '')) ?? [];
    return Object.hasOwn(LINE_MBPS, line) ? Number(lines || 1) * LINE_MBPS[line] : undefined;
  }
  if (quantity !== 'frequency') return undefined;
  if (/^[ev][ -]?band$/i.test(text)) return /^e/i.test(text) ? 80_000 : 60_000;
  return /^([LU] ?6|6 ?[LU])( ?GHz)?$/i.test(text) ? 6000 : undefined;
}

/** No two of a frequency's units, or of a width's, overlap in the sizes that links use. */
function bySize(role: Role, value: number): Unit | undefined {
  const [mhz, ghz, khz, hz] = unitsOf(role);
  if (quantityOf(role) === 'frequency')
    return value <= 300 ? ghz : value <= 3e5 ? mhz : value <= 3e8 ? khz : hz;
  if (role === 'width') return value <= 5000 ? mhz : value < 1e6 ? khz : hz;
  return unitsOf(role)[0];
}

/** The number and the unit in a cell such as "120 ft AGL". */
export function splitAmount(cell: string): [number: string, unit: string] {
  const text = plainText(cell).replace(/\s*\(?(agl|a?m?sl)\)?$/i, '');
  const at = text.length > 40 ? -1 : text.search(/(?<=[\d.]\s*)[\p{L}'′’"″”][\p{L}/.]*$/u);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

/** No link is at 11 MHz or at 11,245 GHz, so a frequency's unit settles what its mark is. */
function markIn(digits: string, unit?: Unit): DecimalMark {
  const grouped = unit?.id === 'mhz' && /^\d\d?[.,]\d{3}$/.test(digits);
  return digits.includes(',') === grouped ? '.' : ',';
}

/** A cell's figure in the plan's unit, or NaN. The cell's own unit comes before its column's. */
export function readAmount(role: Role, cell: string, unit?: Unit, mark?: DecimalMark): number {
  const code = coded(role, cell);
  if (code !== undefined) return code;
  const [digits, written] = splitAmount(cell);
  const used = written ? unitWritten(role, written) : unit;
  const value = readNumber(digits, quantityOf(role) === 'frequency' ? markIn(digits, used) : mark);
  if (unitsOf(role).length === 0) return written ? NaN : value;
  return (used ?? (written ? undefined : bySize(role, value)))?.convert(value) ?? NaN;
}

/** A spreadsheet writes TRUE and FALSE in its own language. */
export function readLock(cell: string): boolean | undefined {
  if (/^(true|t|yes|y|1|x|✓|locked|wahr|ja|vrai|oui|verdadero|s[ií]|истина|да|نعم)$/iu.test(cell))
    return true;
  return /^(false|f|no|n|0|unlocked|falsch|nein|faux|non|falso|ложь|нет|لا)$/iu.test(cell)
    ? false
    : undefined;
}

export function readPolarisation(cell: string): 'H' | 'V' | 'both' | undefined {
  const text = cell.toLowerCase().replace(/[\s.]/g, '');
  if (/^(h|hh|h-?pol|hor(iz\w*)?|г|гор\p{L}*|أفقي)$/u.test(text)) return 'H';
  if (/^(v|vv|v-?pol|ver(t\w*)?|в|верт\p{L}*|رأسي|عمودي)$/u.test(text)) return 'V';
  return /^(h[+&/,]?v|v[+&/,]?h|dual\w*|both|xpic|ccdp)$/.test(text) ? 'both' : undefined;
}
