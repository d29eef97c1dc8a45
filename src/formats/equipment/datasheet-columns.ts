import { listed, quoted } from '../../base/text.ts';
import { OpenQuestion, columnName, columnNamed } from '../text/column-choices.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import type { Grade } from './found.ts';

export type SheetRole =
  | 'name'
  | 'mbps'
  | 'threshold'
  | 'power'
  | 'powerOffset'
  | 'band'
  | 'width'
  | 'model'
  | 'maker'
  | 'price'
  | 'overload'
  | 'snr'
  | 'xpif'
  | 'signatureWidth'
  | 'signatureDepth'
  | 'nonMinimumWidth'
  | 'nonMinimumDepth'
  | 'signatureDelay';
export type SheetColumns = Partial<Record<SheetRole, number>>;

export const SHEET_LABELS: Record<SheetRole, string> = {
  name: 'the mode',
  mbps: 'capacity',
  threshold: 'threshold',
  power: 'transmit power',
  powerOffset: 'the power’s tolerance',
  band: 'the band',
  width: 'channel width',
  model: 'the model',
  maker: 'the maker',
  price: 'price',
  overload: 'overload level',
  snr: 'the ratio that a mode needs',
  xpif: 'the canceller’s gain',
  signatureWidth: 'the signature’s width',
  signatureDepth: 'the signature’s depth',
  nonMinimumWidth: 'the signature’s width at non-minimum phase',
  nonMinimumDepth: 'the signature’s depth at non-minimum phase',
  signatureDelay: 'the signature’s delay',
};

export const isSheetRole = (role: string): role is SheetRole => Object.hasOwn(SHEET_LABELS, role);

const SIGNATURE = String.raw`\b(signature|sig|notch|phase|n?mp)\b|^non ?minimum`;
/** iQ.link's `MIN` is minimum phase, and its `MAX` the other kind. */
const OTHER_PHASE = String.raw`\bnon ?min|\bnmp\b|^max (width|depth) signature`;
const withAll = (...parts: string[]): RegExp =>
  new RegExp(`^${parts.map((part) => `(?=.*(${part}))`).join('')}`);

/** For each role, its headings from the surest down. An earlier role takes a column first. */
const HEADINGS: Record<SheetRole, readonly RegExp[]> = {
  signatureDelay: [
    /^non min delay ber6$/,
    withAll('delay', String.raw`\b(signature|sig|notch|echo|reference)\b`),
    /^delay (ns|ber[36])$/,
  ],
  nonMinimumWidth: [withAll('width', SIGNATURE, OTHER_PHASE)],
  nonMinimumDepth: [withAll('depth', SIGNATURE, OTHER_PHASE)],
  signatureWidth: [withAll('width', SIGNATURE, `^(?!.*(${OTHER_PHASE}))`)],
  signatureDepth: [withAll('depth', SIGNATURE, `^(?!.*(${OTHER_PHASE}))`)],
  overload: [/^distortion rsl ber6$|overload|^max\w* (rsl|rx|receive|input)/],
  powerOffset: [/^power (offset|tolerance)/],
  threshold: [/^(?!.*(shift|atpc|degrad)).*(thresh|sensitiv)/, /^(rsl|rx)( level| dbm| ber|$)/],
  power: [
    /^(?!.*\b(min\w*|adm|atpc|consum\w*|supply|ei?rp|radiated)\b).*(\b(tx|transmit\w*|output) ?(power|pwr)|^(max\w* )?(power|p ?tx|p ?out)\b|^tx( dbm)?$)/,
  ],
  mbps: [
    /throughput/,
    /^(?!capacity mbs$).*(mbps|mbit|mb s|gbps|gbit|gb s|(data|bit) ?rate|^capacity|^rate\b)/,
  ],
  name: [/^modulation( type| name)?$|^modes?( name)?$/, /^(name|mcs|acm|profile)\b|^modulation/],
  width: [/^(channel )?(band ?width|width|bw)\b|^channel( size| spacing| mhz|$)/],
  band: [/^(frequency |freq )?band\b|^freq(uency)?( ?[gm]hz)?$/],
  model: [/^(model|radio|product|equipment)( name| model)?$/],
  maker: [/^(manufacturer|maker?|vendor)$/],
  price: [/^(price|cost)\b/],
  snr: [/^typ ctoi 3db ber6$|^(required )?(snr|c n)\b/],
  xpif: [/^xpif|^cross polar improvement/],
};

export const plainHeading = (cell: string): string =>
  cell
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/⁻/g, '-')
    .replace(/³/g, '3')
    .replace(/⁶/g, '6')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

const ESSENTIAL: readonly SheetRole[] = ['name', 'mbps', 'threshold', 'power'];

export function essentialsIn(row: readonly string[]): number {
  const plain = row.map(plainHeading);
  return ESSENTIAL.filter((role) =>
    plain.some((heading) => HEADINGS[role].some((pattern) => pattern.test(heading))),
  ).length;
}

const GRADES: Record<Grade, RegExp> = { guaranteed: /\bgua/, typical: /\btyp/ };
const AT_BER_3 = /(threshold|ber|10|1e) ?0?3\b/;

/** Where two columns fit a role and nothing settles it, the user is asked. */
export function sheetColumnsOf(
  headings: readonly string[],
  grade: Grade,
  choices: readonly ColumnChoice[],
): { columns: SheetColumns; hasBothFigures: boolean } {
  const plain = headings.map(plainHeading);
  const columns: SheetColumns = {};
  let hasBothFigures = false;
  const settled = new Set<number>();
  for (const { role, heading } of choices) {
    const column = columnNamed(headings, heading);
    if (column >= 0 && isSheetRole(role)) columns[role] = column;
    if (column >= 0 && (isSheetRole(role) || role === 'none')) settled.add(column);
  }
  for (const role of Object.keys(HEADINGS) as SheetRole[]) {
    if (columns[role] !== undefined) continue;
    const free = [...plain.keys()].filter(
      (column) => !settled.has(column) && !Object.values(columns).includes(column),
    );
    let fitting =
      HEADINGS[role]
        .map((pattern) => free.filter((column) => pattern.test(plain[column])))
        .find((some) => some.length > 0) ?? [];
    const prefer = (keep: (heading: string) => boolean): void => {
      if (fitting.some((column) => keep(plain[column])))
        fitting = fitting.filter((column) => keep(plain[column]));
    };
    hasBothFigures ||= Object.values(GRADES).every((pattern) =>
      fitting.some((column) => pattern.test(plain[column])),
    );
    prefer((heading) => !AT_BER_3.test(heading));
    prefer((heading) => GRADES[grade].test(heading));
    if (fitting.length > 1) {
      const titles = fitting.map((column) => quoted(headings[column]));
      const answers = fitting.map((column, at) => ({
        label: titles[at],
        columns: [{ role, heading: columnName(headings, column) }],
      }));
      throw new OpenQuestion([
        { text: `${listed(titles)} could each be ${SHEET_LABELS[role]}. Which is it?`, answers },
      ]);
    }
    if (fitting.length > 0) columns[role] = fitting[0];
  }
  return { columns, hasBothFigures: hasBothFigures || columns.powerOffset !== undefined };
}

/** Headings that fit a role but may promise more than a link will give. */
const DOUBTS: readonly (readonly [SheetRole, RegExp, string])[] = [
  ['threshold', AT_BER_3, 'is for a BER of 10⁻³. Plans go by 10⁻⁶, which needs a few dB more'],
  [
    'signatureDepth',
    AT_BER_3,
    'is for a BER of 10⁻³. Plans go by 10⁻⁶, which bears a shallower notch',
  ],
  [
    'mbps',
    /aggregat|\btotal\b|bi ?directional|both (ways|directions)/,
    'is taken as the capacity in each direction. Halve it if it is for both together',
  ],
];

function doubtsAbout(role: SheetRole, heading: string): string[] {
  const doubts = DOUBTS.filter(
    ([own, pattern]) => own === role && pattern.test(plainHeading(heading)),
  ).map(([, , doubt]) => doubt);
  if (role === 'mbps' && /[MG]B(\/s|ps)|[Bb]ytes?\b/.test(heading))
    doubts.push('is taken as bits, not bytes');
  return doubts.map((doubt) => `Check: ${quoted(heading)} ${doubt}.`);
}

/** A sheet that has these may mean its figures otherwise than they are read. */
const WEIGHTY = /\b(units?|uom|loss(es)?|attenuat\w*|back ?off|ei?rp|derat\w*)\b/;

/** What each column was taken as, and those that were not used. */
export function columnNotes(headings: readonly string[], columns: SheetColumns): string[] {
  const taken = (Object.entries(columns) as [SheetRole, number][]).sort((a, b) => a[1] - b[1]);
  const unused = headings.filter(
    (heading, column) => heading && !Object.values(columns).includes(column),
  );
  return [
    `Read ${taken.map(([role, column]) => `${headings[column]} as ${SHEET_LABELS[role]}`).join('; ')}.`,
    ...taken.flatMap(([role, column]) => doubtsAbout(role, headings[column])),
    ...unused
      .filter((heading) => WEIGHTY.test(plainHeading(heading)))
      .map(
        (heading) => `Check: ${quoted(heading)} is not used, and may change what the figures mean.`,
      ),
    ...(unused.length > 0 ? [`Not used: ${unused.join(', ')}.`] : []),
  ];
}
