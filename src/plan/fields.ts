import { InputError } from '../base/errors.ts';
import { grouped, quoted } from '../base/text.ts';

export interface Field {
  readonly label: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
}

const field = (label: string, unit: string, min: number, max: number): Field => ({
  label,
  unit,
  min,
  max,
});

/** Every number that a user can give: the file's schema and the app's fields both read this. */
export const FIELDS = {
  longitude: field('Longitude', '°', -180, 180),
  latitude: field('Latitude', '°', -90, 90),
  antennaHeightM: field('Antenna height', 'm', 0, 1000),
  groundM: field('Ground height', 'm', -500, 9000),
  heightM: field('Height', 'm', 0, 1000),
  widthM: field('Width', 'm', 1, 20_000),

  visibilityKm: field('Visibility', 'km', 0.001, 1000),
  particleRadiusUm: field('Particle radius', 'µm', 0.01, 5000),
  real: field('Permittivity ε′', '', 1, 100),
  loss: field('Permittivity ε″', '', 0, 100),
  headingDeg: field('Heading', '°', 0, 360),
  speedKmh: field('Speed', 'km/h', 0.1, 1000),
  frontLengthKm: field('Length', 'km', 0.1, 2000),
  frontDepthKm: field('Depth', 'km', 0.01, 2000),

  frequencyGhz: field('Frequency', 'GHz', 0.1, 1000),
  txPowerDbm: field('Transmit power', 'dBm', -100, 150),
  maxTxPowerDbm: field('Greatest power', 'dBm', -100, 150),
  txGainDbi: field('Transmit gain', 'dBi', -50, 100),
  rxGainDbi: field('Receive gain', 'dBi', -50, 100),
  feederLossDbPerM: field('Feeder loss', 'dB/m', 0, 100),
  feederLengthM: field('Feeder length', 'm', 0, 10_000),
  sensitivityDbm: field('Sensitivity', 'dBm', -250, 0),
  dishDiameterM: field('Dish diameter', 'm', 0.05, 30),
  bandwidthMhz: field('Bandwidth', 'MHz', 0.001, 100_000),
  noiseFigureDb: field('Noise figure', 'dB', 0, 40),
  bitsPerHz: field('Efficiency', 'bit/s/Hz', 0.001, 100),
  snrDb: field('Required SNR', 'dB', -30, 80),
  mbps: field('Capacity', 'Mbit/s', 0.001, 1e6),
  thresholdDbm: field('Threshold', 'dBm', -250, 0),
  overloadDbm: field('Overload level', 'dBm', -100, 30),
  xpifDb: field('Canceller’s gain', 'dB', 0, 60),
  signatureWidthMhz: field('Signature width', 'MHz', 0.001, 100_000),
  signatureDepthDb: field('Signature depth', 'dB', 0, 100),
  signatureDelayNs: field('Signature delay', 'ns', 0.01, 1000),
  diversitySpacingM: field('Diversity spacing', 'm', 0.1, 200),
  gainDbi: field('Gain', 'dBi', -50, 100),
  xpdDb: field('Cross-polar discrimination', 'dB', 0, 80),
  angleDeg: field('Angle', '°', -180, 180),
  lossDb: field('Loss', 'dB', -100, 400),
  feederDb: field('Feeder loss', 'dB', 0, 200),
  frequencyMhz: field('Frequency', 'MHz', 100, 1e6),
  channelWidthMhz: field('Channel width', 'MHz', 0.001, 100_000),
  firstMhz: field('First lower centre', 'MHz', 100, 1e6),
  channelCount: field('Number of channels', '', 1, 2000),
  duplexMhz: field('Duplex spacing', 'MHz', 0.001, 100_000),
  spacingMhz: field('Channel spacing', 'MHz', 0.001, 100_000),
  price: field('Price', '', 0, 1e12),
  powerToleranceDb: field('Power tolerance', 'dB', 0, 100),
  stormPowerDb: field('Extra power in dust', 'dB', 0, 100),

  targetMarginDb: field('Target margin', 'dB', 0, 500),
  minClearanceF1: field('Least clearance', 'F1', -1000, 100),
  dustFactor: field('Dust factor', '×', 0.01, 1000),
  kFactor: field('Earth radius factor k', '', 0.1, 1e9),
  availabilityTargetPct: field('Availability target', '%', 50, 99.9999),
  requiredMbps: field('Capacity', 'Mbit/s', 0, 1e6),
  demandMbps: field('Traffic to the hub', 'Mbit/s', 0, 1e6),
  clearanceAllowanceM: field('Allowance over terrain', 'm', 0, 500),
  maxDegradationDb: field('Most loss to interference', 'dB', 0.01, 100),

  temperatureC: field('Temperature', '°C', -60, 60),
  pressureHpa: field('Pressure', 'hPa', 300, 1100),
  vapourDensityGm3: field('Water vapour', 'g/m³', 0, 60),
  rainRateMmH: field('Rain rate at 0.01 %', 'mm/h', 0, 300),
  dN1: field('Refractivity gradient dN1', 'N/km', -2000, 0),
  roughnessM: field('Terrain roughness', 'm', 0, 3000),

  maxKm: field('Longest hop', 'km', 0.01, 500),
  maxHops: field('Most hops to the hub', '', 1, 1000),
  timeLimitS: field('Time limit', 's', 0, 86_400),
  corridorKm: field('Corridor width', 'km', 0.1, 200),
  maxMastM: field('Greatest mast', 'm', 1, 1000),
  spacingKm: field('Spacing', 'km', 0.02, 100),
  alongKm: field('Distance along the hop', 'km', 0, 500),
  areaRadiusKm: field('Radius', 'km', 0.01, 2000),
  radiusKm: field('Radius', 'km', 0.05, 100),
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;

export const LIMITS = { sites: 100_000, links: 20_000, hopKm: 500, leastHopKm: 0.001 };

/** Farther than this, a listed city says nothing about the local climate. */
export const CLIMATE_REACH_KM = 300;

export function rangeText({ min, max, unit }: Field): string {
  const suffix = unit === '°' ? unit : unit && ` ${unit}`;
  return `a number from ${grouped(min)} to ${grouped(max)}${suffix}`;
}

function inRange(name: FieldName, value: number): boolean {
  return value >= FIELDS[name].min && value <= FIELDS[name].max;
}

/** Returns `value` if it is in range. `typed` is what the user wrote, for the message. */
export function checkField(name: FieldName, value: number, typed: unknown = value): number {
  if (inRange(name, value)) return value;
  throw new InputError(
    `${FIELDS[name].label} must be ${rangeText(FIELDS[name])}, not ${quoted(typed)}.`,
  );
}
