/** What 9999, CAVOK and P6SM stand for: this much or more. */
const UNLIMITED_KM = 10;

/** A visibility as reported, and its limits where the report cannot resolve it. */
export interface Visibility {
  readonly km: number;
  readonly between?: readonly [leastKm: number, mostKm: number];
}

export const UNLIMITED: Visibility = { km: UNLIMITED_KM };

/** "Less than this". */
export const floorAt = (km: number): Visibility => ({ km, between: [0, km] });

/** Present weather, as bits. `NAMED` is any other that can dim the air, such as haze. */
export const [DUST, FOG, OTHER_CAUSE, NAMED] = [1, 2, 4, 8];

export interface Observation {
  readonly station?: string;
  readonly visibility?: Visibility;
  readonly humidityPct?: number;
  /** Undefined where the report has no place for weather. 0 where it has, and names none. */
  readonly weather?: number;
  readonly windKt?: number;
  /** What the record's own checks say of the visibility. */
  readonly quality?: 'suspect' | 'erroneous';
  /** True if the row gave two visibilities that disagree. */
  readonly contradicted?: boolean;
}

/** The ratio of ITU-R P.453's saturation pressures at the dew point and at the temperature. */
export function humidityPct(temperatureC: number, dewPointC: number): number {
  const exponent = (t: number): number => ((18.678 - t / 234.5) * t) / (t + 257.14);
  return 100 * Math.exp(exponent(dewPointC) - exponent(temperatureC));
}

/** A column repeats few values many times over, so each is read once. */
export function once<T>(read: (cell: string) => T): (cell?: string) => T {
  const known = new Map<string, T>();
  return (cell = '') => {
    const value = known.get(cell);
    if (value !== undefined || known.has(cell)) return value as T;
    known.set(cell, read(cell));
    return known.get(cell) as T;
  };
}
