import { METRES_PER_FOOT, KM_PER_MILE } from '../../base/math.ts';
import { plainText, readNumber } from '../text/numbers.ts';
import type { Observation } from './observation.ts';

export const KM_PER = { km: 1, m: 0.001, mi: KM_PER_MILE, ft: METRES_PER_FOOT / 1000 } as const;
export type Unit = keyof typeof KM_PER;

/** Weather Underground writes vism for metric and visi for imperial, and miles as MPH. */
const UNIT_WORDS: readonly (readonly [RegExp, Unit])[] = [
  [/\bkms?\b|kilomet|^vism$|كم/, 'km'],
  [/^(vsby|visi)$|\b(mi|sm|mph|miles?)\b/, 'mi'],
  [/\b(ft|feet)\b/, 'ft'],
  [/\b(m|met(re|er)s?)\b|متر/, 'm'],
];

export function unitNamed(words: string): Unit | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(words))?.[1];
}

/** ISD's codes, or their wording. */
export function qualityIn(cell = ''): Observation['quality'] {
  if (/^[37]$|erroneous/i.test(cell)) return 'erroneous';
  return /^[26]$|suspect/i.test(cell) ? 'suspect' : undefined;
}

/** A cell of visibility, which may name its own unit. */
export interface Amount {
  /** NaN for a filler that stands for no value. */
  readonly value: number;
  /** The value if a mark before three digits parts thousands, as it does in metres and feet. */
  readonly grouped?: number;
  readonly unit?: Unit;
  readonly below?: boolean;
  readonly quality?: Observation['quality'];
}

const FILLER = /^(9{5,}(\.[09]+)?|9{3,}\.9+|-.*)$/;

export function amountIn(written: string): Amount | undefined {
  const cell = plainText(written);
  if (/^(cavok|unlimited)$/i.test(cell)) return { value: 10, unit: 'km' };
  const isd = /^(\d{6}),(\w),\w,\w$/.exec(cell);
  if (isd)
    return { value: isd[1] === '999999' ? NaN : +isd[1], unit: 'm', quality: qualityIn(isd[2]) };
  const [, sign, amount, suffix] =
    /^(M|P|[<>]=?|[≤≥]|less than)? ?([-+.\d](?:[\d.,/ '’]|e[+-]?\d)*?)\+? ?(\p{L}*)$/iu.exec(
      cell,
    ) ?? [];
  if (!amount) return undefined;
  const unit = unitNamed(suffix.toLowerCase());
  // LCD marks a value as variable or suspect.
  if (!unit && !/^V?s?$/.test(suffix)) return undefined;
  const fraction = /^(?:(\d) )?(\d+)\/([1-9]\d?)$/.exec(amount);
  const decimal = amount.replace(/^(\d+),(\d*)$/, '$1.$2');
  const value = fraction
    ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3])
    : readNumber(decimal, /,\d*$/.test(decimal) ? ',' : '.');
  if (!Number.isFinite(value)) return undefined;
  return {
    value: FILLER.test(decimal) || FILLER.test(String(value)) ? NaN : value,
    grouped: /^[1-9]\d?[.,]\d{3}$/.test(amount) ? Number(amount.replace(/[.,]/, '')) : undefined,
    unit: unit ?? (fraction ? 'mi' : undefined),
    below: /^[M<≤l]/i.test(sign ?? ''),
    quality: !unit && suffix.endsWith('s') ? 'suspect' : undefined,
  };
}
