import { RADIANS_PER_DEGREE } from '../base/math.ts';

export interface MultipathPath {
  readonly frequencyGhz: number;
  readonly distanceKm: number;
  /** The two antennas. */
  readonly heightsAslM: readonly [number, number];
}

export interface MultipathInput extends MultipathPath {
  /** The refractivity gradient in the lowest 65 m not exceeded for 1 % of the year, N/km. */
  readonly dN1: number;
  /** The standard deviation of terrain height over 110 km square. */
  readonly roughnessM: number;
  readonly fadeDb: number;
}

/** The values of P.530-18's own two maps. */
export interface Geoclimate {
  readonly logK: number;
  readonly dN75: number;
}

function inclinationMrad({ heightsAslM, distanceKm }: MultipathPath): number {
  return Math.abs(heightsAslM[1] - heightsAslM[0]) / distanceKm;
}

/** p₀ of ITU-R P.530-17 §2.3.1. It is an intercept, not a probability, and may pass 100. */
export function occurrencePct(path: MultipathPath, dN1: number, roughnessM: number): number {
  const geoclimatic = 10 ** (-4.4 - 0.0027 * dN1) * (10 + roughnessM) ** -0.46; // eq. 4
  return (
    geoclimatic *
    path.distanceKm ** 3.4 *
    (1 + inclinationMrad(path)) ** -1.03 *
    path.frequencyGhz ** 0.8 *
    10 ** (-0.00076 * Math.min(...path.heightsAslM))
  ); // eq. 10
}

/** p₀ by the same section's method for quick planning, which needs no roughness. */
export function quickOccurrencePct(path: MultipathPath, dN1: number): number {
  const geoclimatic = 10 ** (-4.6 - 0.0027 * dN1); // eq. 5
  return (
    geoclimatic *
    path.distanceKm ** 3.1 *
    (1 + inclinationMrad(path)) ** -1.29 *
    path.frequencyGhz ** 0.8 *
    10 ** (-0.00089 * Math.min(...path.heightsAslM))
  ); // eq. 8
}

/** p₀ of ITU-R P.530-18 §2.3.1. `aboveGroundM`: the antennas' mean height over the mean terrain. */
export function mappedOccurrencePct(
  path: MultipathPath,
  { logK, dN75 }: Geoclimate,
  aboveGroundM: number,
): number {
  const { distanceKm: d, frequencyGhz: f } = path;
  const clearanceM = aboveGroundM - d ** 2 / 102; // eq. 6
  const subRefraction = Math.min(
    (dN75 / 50) ** 1.8 * Math.exp(-clearanceM / (2.5 * Math.sqrt(d))), // eq. 8
    (dN75 * d ** 1.5 * Math.sqrt(f)) / 24730, // eq. 9
  );
  const exponent =
    -0.376 * Math.tanh((clearanceM - 147) / 125) -
    0.334 * inclinationMrad(path) ** 0.39 -
    0.00027 * Math.min(...path.heightsAslM) +
    17.85 * subRefraction;
  return d ** 3.51 * (f ** 2 + 13) ** 0.447 * 10 ** (logK + exponent); // eq. 7
}

/** The share of time in a fade (§2.3.2), with the deep-fading tail lowered by `conversionDb`. */
export function fadeTimePct(p0: number, fadeDb: number, conversionDb = 0): number {
  const deepPct = (depthDb: number): number => p0 * 10 ** (-(depthDb + conversionDb) / 10); // eq. 13
  const transitionDb = 25 + 1.2 * Math.log10(p0); // eq. 12
  if (fadeDb >= transitionDb) return Math.min(100, deepPct(fadeDb));

  const u = (db: number): number => (1 + 0.3 * 10 ** (-db / 20)) * 10 ** (-0.016 * db);
  const v = (db: number): number => 4.3 * (10 ** (-db / 20) + db / 800);
  const transitionPct = Math.min(99.9999, deepPct(transitionDb)); // eq. 14
  const qPrime = (-20 * Math.log10(-Math.log1p(-transitionPct / 100))) / transitionDb; // eq. 15
  const qt = (qPrime - 2) / u(transitionDb) - v(transitionDb); // eq. 16
  const qa = 2 + u(fadeDb) * (qt + v(fadeDb)); // eq. 17
  return -100 * Math.expm1(-(10 ** ((-qa * fadeDb) / 20))); // eq. 18
}

/** The share of the worst month in which multipath fades deeper than `fadeDb` (ITU-R P.530-17). */
export function multipathWorstMonthPct(input: MultipathInput): number {
  return fadeTimePct(occurrencePct(input, input.dN1, input.roughnessM), input.fadeDb);
}

/** From the worst month to an average year (§2.3.4 of editions 17 and 18). */
export function yearConversionDb(path: MultipathPath, latitudeDeg: number): number {
  const sign = Math.abs(latitudeDeg) <= 45 ? 1 : -1;
  const season = 1.1 + sign * Math.abs(Math.cos(2 * latitudeDeg * RADIANS_PER_DEGREE)) ** 0.7;
  const conversionDb =
    10.5 -
    5.6 * Math.log10(season) -
    2.7 * Math.log10(path.distanceKm) +
    1.7 * Math.log10(1 + inclinationMrad(path)); // eq. 24
  // A ceiling: 10·log 12 puts all of a year's fading in one month.
  return Math.min(10.8, conversionDb);
}
