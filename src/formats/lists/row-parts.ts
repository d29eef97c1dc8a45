import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { round } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { checkField } from '../../plan/fields.ts';
import type { FieldName } from '../../plan/fields.ts';
import { defined } from '../../plan/lookup.ts';
import { linkSchema, siteSchema } from '../../plan/schema.ts';
import type { NewSite } from '../../plan/site-edits.ts';
import { REFLECTING_SURFACES } from '../../plan/types.ts';
import { LINK_RESULTS, SITE_RESULTS, SWEEP_NAMES } from '../plan/result-properties.ts';
import { readLock, readPolarisation } from './columns/amounts.ts';
import { roleAt } from './columns/roles.ts';
import type { End, Role } from './columns/roles.ts';
import type { Doubts, EndFigures, HopFigures, ImportedLink } from './imported.ts';
import type { Row } from './row.ts';

const SITE_NAMES = new Set([
  ...Object.keys({ ...siteSchema.entries, ...SITE_RESULTS }),
  ...SWEEP_NAMES,
]);
const LINK_NAMES = new Set([
  'kind',
  ...Object.keys({ ...linkSchema.entries, ...LINK_RESULTS }),
  ...SWEEP_NAMES,
]);
/** Heights that are rounded apart may add up this far out. */
const HEIGHT_SLACK_M = 2;

/** A row, with where it stands and where its doubts go. */
export interface Line {
  readonly row: Row;
  readonly where: string;
  readonly doubts: Doubts;
}

/** Any two of the mast, the ground and the antenna's height above sea level give the third. */
export function heightsOf(
  { row, where, doubts }: Line,
  end: End,
): Pick<NewSite, 'antennaHeightM' | 'groundM'> {
  const mastM = row.amount(roleAt(end, 'antenna'), 'antennaHeightM');
  const groundM = row.amount(roleAt(end, 'ground'), 'groundM');
  const topM = row.amount(roleAt(end, 'antennaAsl'), 'groundM');
  const less = (field: FieldName, otherM?: number): number | undefined =>
    topM === undefined || otherM === undefined
      ? undefined
      : checkField(field, round(topM - otherM, 4));
  if (Math.abs((topM ?? NaN) - (mastM ?? NaN) - (groundM ?? NaN)) > HEIGHT_SLACK_M)
    doubts.add(
      'The height above sea level is not the ground’s plus the mast’s, and is not used',
      where,
    );
  return defined({
    antennaHeightM: mastM ?? less('antennaHeightM', groundM),
    groundM: groundM ?? less('groundM', mastM),
  });
}

export function siteOfRow(line: Line, position: LonLat): NewSite {
  const { row } = line;
  const properties = row.properties(SITE_NAMES);
  return defined({
    position,
    name: row.text('name') || row.text('from') || row.text('id') || row.text('fromId') || undefined,
    kind: /^candidate/i.test(row.text('kind')) ? ('candidate' as const) : undefined,
    ...heightsOf(line, 0),
    demandMbps: row.amount('demand', 'demandMbps'),
    price: row.amount('price', 'price'),
    foreign: properties && { properties },
  });
}

/** Lists write 0 for a figure that they do not know, where 0 can mean nothing else. */
function positive(
  row: Row,
  role: Role,
  field: FieldName,
  text = row.given(role),
): number | undefined {
  return text === undefined || /^0*[.,]?0*$/.test(text) ? undefined : row.amount(role, field, text);
}

/** One cell may hold both directions, as "18765/19775". */
function frequencyMhz(row: Row, end: End): number | undefined {
  const own = row.given(roleAt(end, 'frequency'));
  const [text] = own
    ? own.split('/')
    : end
      ? (row.given('frequency')?.split('/').slice(1) ?? [])
      : [];
  return text
    ? positive(row, own ? roleAt(end, 'frequency') : 'frequency', 'frequencyMhz', text.trim())
    : undefined;
}

export function endFigures(line: Line, end: End): EndFigures {
  const { row } = line;
  return defined({
    heightM: heightsOf(line, end).antennaHeightM,
    sendsMhz: frequencyMhz(row, end),
    powerDbm: row.amount(roleAt(end, 'power'), 'txPowerDbm'),
    eirpDbm: row.amount(roleAt(end, 'eirp'), 'txPowerDbm'),
    gainDbi: positive(row, roleAt(end, 'gain'), 'gainDbi'),
    dishM: positive(row, roleAt(end, 'dish'), 'dishDiameterM'),
    feederDb: row.amount(roleAt(end, 'feeder'), 'feederDb'),
    antennaModel: row.given(roleAt(end, 'antennaModel')),
  });
}

function spacingM({ row, where, doubts }: Line, ends: HopFigures['ends']): number | undefined {
  const givenM = positive(row, 'spacing', 'diversitySpacingM');
  if (givenM === undefined || ends.every(({ heightM = 0 }) => heightM >= givenM)) return givenM;
  doubts.add(
    'A diversity spacing is not used unless its row gives both antennas’ heights, with room under them',
    where,
  );
  return undefined;
}

function surfaceOf({ row, where, doubts }: Line): HopFigures['surface'] {
  const written = row.given('surface');
  const surface = REFLECTING_SURFACES.find((each) => each === written?.toLowerCase());
  if (written !== undefined && !surface)
    doubts.add(
      'A reflecting surface that is not dry, wet or water is judged from the terrain',
      `${quoted(written)} in ${where}`,
    );
  return surface;
}

export function hopFigures(
  line: Line,
  ends: HopFigures['ends'] = [endFigures(line, 0), endFigures(line, 1)],
): HopFigures {
  const { row, where, doubts } = line;
  const written = row.given('polarisation');
  const polarisation = written === undefined ? undefined : readPolarisation(written);
  if (written !== undefined && !polarisation)
    doubts.add(
      'A polarisation that is neither H nor V is taken as H, which rain hurts more',
      `${quoted(written)} in ${where}`,
    );
  const widthMhz = positive(row, 'width', 'bandwidthMhz');
  const leastMhz = Math.min(...ends.map(({ sendsMhz }) => sendsMhz ?? Infinity));
  if (widthMhz !== undefined && widthMhz > leastMhz / 2)
    throw new InputError(
      `A channel cannot be ${widthMhz} MHz wide at ${leastMhz} MHz. If the width is in kHz, say so in its heading.`,
    );
  return defined({
    ends,
    polarisation,
    widthMhz,
    mbps: positive(row, 'capacity', 'mbps'),
    modulation: row.given('modulation'),
    thresholdDbm: positive(row, 'threshold', 'thresholdDbm'),
    radio: row.given('radio'),
    diversitySpacingM: spacingM(line, ends),
    surface: surfaceOf(line),
  });
}

export function lockIn(written: string | undefined): boolean | undefined {
  const locked = written === undefined ? undefined : readLock(written);
  if (written !== undefined && locked === undefined)
    throw new InputError(`Locked must be yes or no, not ${quoted(written)}.`);
  return locked;
}

/** All of a link but its stops and its hops' figures. */
export function linkOfRow({ row, where }: Line): Omit<ImportedLink, 'stops' | 'hops'> {
  const value = row.looseAmount('length');
  return defined({
    where,
    name: row.text('link') || row.text('name') || row.text('linkId') || undefined,
    key: row.text('linkId') || row.text('link') || undefined,
    length: value > 0 ? { value, inKm: row.hasUnit('length') } : undefined,
    direction: row.given('direction'),
    locked: lockIn(row.given('locked')),
    properties: row.properties(LINK_NAMES),
  });
}
