import { DUST, FOG, NAMED, OTHER_CAUSE } from './observation.ts';

/** Whole groups only. Those with VC (nearby) or RE (recent) do not match, on purpose. */
const GROUP =
  /^[+-]?((?:MI|PR|BC|DR|BL|SH|TS|FZ|DZ|RA|SN|SG|IC|PL|GR|GS|UP|BR|FG|FU|VA|DU|SA|HZ|PY|PO|SQ|FC|SS|DS)+)$/;

/** One group of a METAR, such as +BLDU. 0 for any that is not present weather. */
export function groupWeather(group: string): number {
  const code = GROUP.exec(group)?.[1];
  if (!code) return 0;
  return (
    NAMED |
    (/^(..)*?(DU|SA|DS|SS|PO)/.test(code) ? DUST : 0) |
    (/^(..)*?FG/.test(code) ? FOG : 0) |
    (/^(..)*?(BR|FU|DZ|RA|SN|SG|IC|PL|GR|GS|UP)/.test(code) ? OTHER_CAUSE : 0)
  );
}

const WORDS: readonly (readonly [RegExp, number])[] = [
  [/dust|(?<!thou)sand|haboob|غبار|رمل|رمال|ترابي|أتربة|اتربة/, DUST],
  [/fog|ضباب/, FOG],
  [
    /mist|smoke|rain|snow|drizzle|hail|sleet|shower|blizzard|flurr|sprinkle|wintry|precipitation|ice (pellet|crystal)|مطر|أمطار|دخان/,
    OTHER_CAUSE,
  ],
  [/haz[ey]|thunder|t-storm|squall|\bash\b/, NAMED],
];
const ELSEWHERE = /[^,;/.]*\b(nearby|vicinity|distant|recent)\b[^,;/.]*/g;

/** A cell of METAR codes, of NOAA's "-RA:02 BR:1 |RA |RA", or of words such as "Blowing Sand". */
export function textWeather(cell: string): number {
  const groups = cell.toUpperCase().split(/[\s,;:|/]+/);
  // NOAA spells an automatic station's "haze, smoke or dust" as FU, beside the station's own HZ.
  const misspelt = /\|[^|]*FU[^|]*\|/.test(cell) && groups.includes('HZ') && !/^[^|]*FU/.test(cell);
  const words = cell
    .toLowerCase()
    .replace(ELSEWHERE, '')
    .replace('diamond dust', 'ice crystals')
    .replace(/\bno (significant )?\w+/g, '');
  return [
    ...groups.map((group) => (misspelt && group === 'FU' ? 0 : groupWeather(group))),
    ...WORDS.map(([pattern, bit]) => (pattern.test(words) ? bit | NAMED : 0)),
  ].reduce((all, bits) => all | bits, 0);
}

type CodeTable = readonly (readonly [from: number, to: number, bits: number])[];

/** WMO code table 4677, of manned stations. 20 to 29 are of the hour before, and 40 is far off. */
const WW: CodeTable = [
  [4, 4, OTHER_CAUSE],
  [6, 8, DUST],
  [10, 10, OTHER_CAUSE],
  [11, 12, FOG],
  [30, 35, DUST],
  [36, 39, OTHER_CAUSE],
  [41, 49, FOG],
  [98, 98, DUST],
  [50, 99, OTHER_CAUSE],
];

/** WMO code table 4680, of automatic stations, with NOAA's 07. 27 to 29 are snow or sand. */
const WAWA: CodeTable = [
  [7, 7, DUST],
  [10, 11, OTHER_CAUSE],
  [30, 35, FOG],
  [40, 89, OTHER_CAUSE],
  [92, 93, OTHER_CAUSE],
  [95, 96, OTHER_CAUSE],
];

/** ISD follows a code with its quality, in which 3 and 7 are erroneous. */
function numberWeather(cell: string, table: CodeTable): number {
  const code = Number(/^(\d{1,2})(?:\.0+|,[^37])?$/.exec(cell)?.[1]);
  if (!(code > 3)) return 0;
  return NAMED | (table.find(([from, to]) => code >= from && code <= to)?.[2] ?? 0);
}

export const mannedWeather = (cell: string): number => numberWeather(cell, WW);
export const automaticWeather = (cell: string): number => numberWeather(cell, WAWA);

/** ISD's AU group: intensity (4 is nearby), descriptor, precipitation, obscuration, other. */
export function sensorWeather(cell: string): number {
  const [, falling, obscuring, other] = /^[^4],\d,(\d\d),(\d),(\d),\d,[^37]$/.exec(cell) ?? [];
  if (!falling) return 0;
  return (
    NAMED |
    ('56'.includes(obscuring) || '145'.includes(other) ? DUST : 0) |
    (obscuring === '2' ? FOG : 0) |
    (/0[1-9]/.test(falling) || '13'.includes(obscuring) ? OTHER_CAUSE : 0)
  );
}
