import * as v from 'valibot';
import { InputError } from '../base/errors.ts';
import { quoted } from '../base/text.ts';
import { FIELDS, rangeText } from './fields.ts';
import type { FieldName } from './fields.ts';
import { ETSI_CLASSES, REFLECTING_SURFACES } from './types.ts';

export const DEFAULT_ANTENNA_HEIGHT_M = 30;

// Each message completes the sentence "<field> must be …".
function number(name: FieldName): v.GenericSchema<number> {
  const { label, unit, min, max } = FIELDS[name];
  const range = rangeText(FIELDS[name]);
  return v.pipe(
    v.number(range),
    v.minValue(min, range),
    v.maxValue(max, range),
    v.description(unit ? `${label}, ${unit}` : label),
  );
}
const text = v.string('text');
const id = v.pipe(v.string('text'), v.minLength(1, 'some text'));
const amount = v.pipe(
  v.number('a number'),
  v.minValue(0, '0 or more'),
  v.maxValue(1e12, 'a finite number'),
);
const list = <T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> =>
  v.array(item, 'a list');
const maybe = (name: FieldName): v.OptionalSchema<v.GenericSchema<number>, undefined> =>
  v.optional(number(name));

export const positionSchema = v.looseTuple(
  [number('longitude'), number('latitude')],
  'a longitude and a latitude',
);

export const shapeSchema = v.pipe(
  list(
    v.pipe(
      list(v.pipe(list(positionSchema), v.minLength(4, 'a closed ring of 4 or more points'))),
      v.minLength(1, 'a polygon'),
    ),
  ),
  v.minLength(1, 'a polygon'),
);

const stormSchema = v.looseObject(
  {
    id,
    name: v.optional(text),
    visibilityKm: number('visibilityKm'),
    particleRadiusUm: maybe('particleRadiusUm'),
    permittivity: v.optional(
      v.looseObject({ real: number('real'), loss: number('loss') }, 'an object'),
    ),
    motion: v.optional(
      v.looseObject({ headingDeg: maybe('headingDeg'), speedKmh: maybe('speedKmh') }, 'an object'),
    ),
  },
  'an object',
);

const pair = <T extends v.GenericSchema>(
  item: T,
  what: string,
): v.StrictTupleSchema<[T, T], string> => v.strictTuple([item, item], `a pair of ${what}`);
const polarisation = v.picklist(['H', 'V'], '"H" or "V"');

const modeSchema = v.looseObject(
  {
    name: id,
    mbps: number('mbps'),
    thresholdDbm: number('thresholdDbm'),
    txPowerDbm: number('txPowerDbm'),
    snrDb: maybe('snrDb'),
    xpifDb: maybe('xpifDb'),
    signature: v.optional(
      v.strictObject(
        {
          widthMhz: number('signatureWidthMhz'),
          depthDb: number('signatureDepthDb'),
          nonMinimumWidthMhz: maybe('signatureWidthMhz'),
          nonMinimumDepthDb: maybe('signatureDepthDb'),
          delayNs: maybe('signatureDelayNs'),
        },
        'an object',
      ),
    ),
  },
  'an object',
);

const cutSchema = v.looseObject(
  {
    plane: v.picklist(['azimuth', 'elevation'], '"azimuth" or "elevation"'),
    polarisation: v.optional(text),
    points: v.pipe(
      list(v.strictTuple([number('angleDeg'), number('lossDb')], 'an angle and a loss')),
      v.minLength(2, 'a list of two or more points'),
    ),
  },
  'an object',
);

export const antennaSchema = v.looseObject(
  {
    id,
    name: v.optional(text),
    gainDbi: number('gainDbi'),
    diameterM: maybe('dishDiameterM'),
    bandGhz: v.optional(pair(number('frequencyGhz'), 'frequencies')),
    price: maybe('price'),
    xpdDb: maybe('xpdDb'),
    pattern: v.optional(v.pipe(list(cutSchema), v.minLength(1, 'a list of one or more cuts'))),
    etsiClass: v.optional(v.picklist(ETSI_CLASSES, `one of "${ETSI_CLASSES.join('", "')}"`)),
  },
  'an object',
);

const antennaIds = v.optional(pair(v.nullable(id), 'antennas’ ids'));
// Strict, since a misspelt name would leave a hop with other equipment than was meant.
const hopEquipmentSchema = v.strictObject(
  {
    radio: v.optional(id),
    antennas: antennaIds,
    feederDb: v.optional(pair(number('feederDb'), 'losses')),
    txPowerDbm: maybe('txPowerDbm'),
    polarisation: v.optional(polarisation),
    frequenciesMhz: v.optional(
      v.pipe(
        list(number('frequencyMhz')),
        v.minLength(1, 'one or two frequencies'),
        v.maxLength(2, 'one or two frequencies'),
      ),
    ),
    dualPolarised: v.optional(v.boolean('true or false')),
    diversitySpacingM: maybe('diversitySpacingM'),
    surface: v.optional(v.picklist(REFLECTING_SURFACES, '"dry", "wet" or "water"')),
    second: v.optional(v.strictObject({ radio: id, antennas: antennaIds }, 'an object')),
  },
  'an object',
);

export const radioSchema = v.looseObject(
  {
    id,
    name: v.optional(text),
    frequencyGhz: number('frequencyGhz'),
    txPowerDbm: number('txPowerDbm'),
    txGainDbi: number('txGainDbi'),
    rxGainDbi: number('rxGainDbi'),
    feederLossDbPerM: v.optional(number('feederLossDbPerM'), 0),
    feederLengthM: v.optional(number('feederLengthM'), 0),
    sensitivityDbm: number('sensitivityDbm'),
    maxTxPowerDbm: maybe('maxTxPowerDbm'),
    dishDiameterM: maybe('dishDiameterM'),
    bandwidthMhz: maybe('bandwidthMhz'),
    noiseFigureDb: maybe('noiseFigureDb'),
    modulations: v.optional(
      list(
        v.looseObject(
          { name: id, bitsPerHz: number('bitsPerHz'), snrDb: number('snrDb') },
          'an object',
        ),
      ),
    ),
    modes: v.optional(list(modeSchema)),
    price: maybe('price'),
    channelsMhz: v.optional(list(pair(number('frequencyMhz'), 'frequencies'))),
    overloadDbm: maybe('overloadDbm'),
  },
  'an object',
);

// Strict, since a misspelt spacing would give other channels than were meant.
const rasterSchema = v.strictObject(
  {
    name: id,
    widthMhz: number('channelWidthMhz'),
    firstMhz: number('firstMhz'),
    count: v.pipe(number('channelCount'), v.integer('a whole number')),
    duplexMhz: number('duplexMhz'),
    spacingMhz: maybe('spacingMhz'),
  },
  'an object',
);

const climateSchema = v.looseObject(
  {
    temperatureC: maybe('temperatureC'),
    pressureHpa: maybe('pressureHpa'),
    vapourDensityGm3: maybe('vapourDensityGm3'),
    rainRateMmH: maybe('rainRateMmH'),
    dN1: maybe('dN1'),
    roughnessM: maybe('roughnessM'),
  },
  'an object',
);

const time = v.pipe(text, v.isoTimestamp('an ISO 8601 time'));
const weatherSchema = v.looseObject(
  {
    station: text,
    firstTime: time,
    lastTime: time,
    reports: amount,
    observedHours: v.pipe(amount, v.gtValue(0, 'above 0')),
    dustHours: list(v.tuple([amount, amount], 'a visibility and its hours')),
    dustRanges: v.optional(
      list(v.object({ km: amount, leastKm: amount, mostKm: amount, hours: amount }, 'an object')),
    ),
    blindHours: v.optional(list(v.tuple([amount, amount], 'a visibility and its hours'))),
    uncoded: v.optional(v.boolean('true or false')),
    worstTime: v.optional(time),
    worstKm: v.optional(amount),
    notes: v.optional(list(text), []),
  },
  'an object',
);

export const settingsSchema = v.object(
  {
    name: v.optional(text, 'Untitled plan'),
    method: v.optional(v.picklist(['full', 'free-space'], '"full" or "free-space"'), 'full'),
    targetMarginDb: v.optional(number('targetMarginDb'), 10),
    minClearanceF1: v.optional(number('minClearanceF1'), 0.6),
    dustFactor: v.optional(number('dustFactor'), 1),
    kFactor: v.optional(number('kFactor'), 4 / 3),
    availabilityTargetPct: v.optional(number('availabilityTargetPct'), 99.99),
    requireAvailability: v.optional(v.boolean('true or false')),
    requiredMbps: maybe('requiredMbps'),
    clearanceAllowanceM: maybe('clearanceAllowanceM'),
    maxDegradationDb: maybe('maxDegradationDb'),
    storm: v.optional(v.nullable(id), null),
    hub: v.optional(id),
    storms: v.optional(list(stormSchema), []),
    radios: v.optional(list(radioSchema), []),
    antennas: v.optional(list(antennaSchema)),
    rasters: v.optional(list(rasterSchema)),
    climate: v.optional(climateSchema),
    weather: v.optional(weatherSchema),
  },
  'an object',
);

export const siteSchema = v.object({
  kind: v.picklist(['site', 'candidate']),
  id,
  name: v.optional(text),
  antennaHeightM: v.optional(number('antennaHeightM'), DEFAULT_ANTENNA_HEIGHT_M),
  groundM: maybe('groundM'),
  groundPinned: v.optional(v.boolean('true or false')),
  demandMbps: maybe('demandMbps'),
  price: maybe('price'),
});

export const linkSchema = v.object({
  id,
  name: v.optional(text),
  from: id,
  to: id,
  via: v.optional(list(id), []),
  radio: id,
  polarisation: v.optional(polarisation, 'H'),
  hopHeightsM: v.optional(list(pair(number('antennaHeightM'), 'heights'))),
  modulation: v.optional(id),
  stormPowerDb: maybe('stormPowerDb'),
  hopEquipment: v.optional(list(hopEquipmentSchema)),
  requiredMbps: maybe('requiredMbps'),
  locked: v.optional(v.boolean('true or false')),
});

export const areaSchema = v.object({
  kind: v.picklist(['storm-area', 'no-build']),
  id,
  name: v.optional(text),
  storm: v.optional(id),
  visibilityKm: maybe('visibilityKm'),
});

export const obstacleSchema = v.object({
  id,
  type: v.optional(v.picklist(['building', 'trees'], '"building" or "trees"'), 'building'),
  heightM: number('heightM'),
  widthM: v.optional(number('widthM'), 30),
});

/** The value with its defaults filled in, or an error that names the first field at fault. */
export function parse<T extends v.GenericSchema>(
  schema: T,
  value: unknown,
  name = '',
): v.InferOutput<T> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const keys = (issue.path ?? []).map(({ key }) => key);
  const path = keys
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('');
  const axis =
    name === 'coordinates' &&
    issue.message.endsWith('°') &&
    ['longitude', 'latitude'][Number(keys.at(-1))];
  const where = axis || `${name}${path}`.replace(/^\./, '');
  if (issue.type === 'strict_object' && issue.expected === 'never')
    throw new InputError(`${where} is not an input that this Shamal knows.`);
  throw new InputError(
    issue.input === undefined
      ? `${where} is missing.`
      : `${where} must be ${issue.message}, not ${quoted(issue.input)}.`,
  );
}
