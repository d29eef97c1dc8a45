import table from '../../data/rasters.json' with { type: 'json' };
import { round } from '../base/math.ts';
import type { Plan, Raster } from './types.ts';

/** What the two ends of a hop send on. */
export type Pair = readonly [low: number, high: number];

export interface KnownRaster extends Raster {
  readonly band: string;
  /** The round figures that radios for its band go by. A "7 GHz" radio works at 7.1 to 7.7. */
  readonly calledGhz: readonly number[];
  readonly source: string;
  /** False if it was recalled. */
  readonly checked: boolean;
}

type Row = [string, number, number, number, number, keyof typeof table.sources];

/** In each band, the more usual come first. */
export const RASTERS: readonly KnownRaster[] = table.bands.flatMap(
  ({ name: band, calledGhz, rasters }) =>
    (rasters as Row[]).map(([arrangement, duplexMhz, widthMhz, firstMhz, count, source]) => ({
      name: `${band}, ${widthMhz} MHz (${arrangement}, duplex ${duplexMhz} MHz)`,
      widthMhz,
      firstMhz,
      count,
      duplexMhz,
      band,
      calledGhz,
      source: table.sources[source],
      checked: source !== 'recalled',
    })),
);

/** Null for a raster of the user's own. */
export const asKnown = (raster: Raster): KnownRaster | null =>
  RASTERS.find((known) => known === raster) ?? null;

export const spacingMhzOf = (raster: Raster): number => raster.spacingMhz ?? raster.widthMhz;

/** Channel `number`, from 1. A fraction lies between two channels. */
export function pairAt(raster: Raster, number: number): Pair {
  const lowMhz = raster.firstMhz + (number - 1) * spacingMhzOf(raster);
  return [round(lowMhz, 6), round(lowMhz + raster.duplexMhz, 6)];
}

/** From the foot of its lower half to the top of its upper. */
export function spanOf(raster: Raster): Pair {
  const edgeMhz = raster.widthMhz / 2;
  return [raster.firstMhz - edgeMhz, pairAt(raster, raster.count)[1] + edgeMhz];
}

export interface RasterPlace {
  readonly raster: Raster;
  readonly number: number;
  readonly half: 'low' | 'high';
}

/** Licences round a centre to 10 kHz or so. */
const ON_CENTRE_MHZ = 0.02;

function placesOf(rasters: readonly Raster[], frequencyMhz: number): RasterPlace[] {
  const places: RasterPlace[] = [];
  for (const raster of rasters) {
    const [spacingMhz, edgeMhz] = [spacingMhzOf(raster), raster.widthMhz / 2];
    for (const half of ['low', 'high'] as const) {
      const aboveMhz = frequencyMhz - raster.firstMhz - (half === 'high' ? raster.duplexMhz : 0);
      if (aboveMhz >= -edgeMhz && aboveMhz <= (raster.count - 1) * spacingMhz + edgeMhz)
        places.push({ raster, number: 1 + aboveMhz / spacingMhz, half });
    }
  }
  return places;
}

const onCentre = ({ raster, number }: RasterPlace): boolean =>
  Math.abs(number - Math.round(number)) * spacingMhzOf(raster) <= ON_CENTRE_MHZ;

/**
 * The duplex pair that a lone frequency belongs to, by the plan's rasters or else by Shamal's. It
 * need not be a channel's centre. Undefined where rasters disagree on which half it is in.
 */
export function rasterPairOf(plan: Pick<Plan, 'rasters'>, frequencyMhz: number): Pair | undefined {
  const own = placesOf(plan.rasters ?? [], frequencyMhz);
  const places = own.length > 0 ? own : placesOf(RASTERS, frequencyMhz);
  if (places.length === 0 || places.some(({ half }) => half !== places[0].half)) return undefined;
  const { raster, half } = places.find(onCentre) ?? places[0];
  return half === 'low'
    ? [frequencyMhz, round(frequencyMhz + raster.duplexMhz, 6)]
    : [round(frequencyMhz - raster.duplexMhz, 6), frequencyMhz];
}

/**
 * The channel that is centred on a hop's one or two frequencies, for a label. Of several, the one
 * nearest in width, and the plan's own first. `half` is that of the first frequency.
 */
export function channelAt(
  plan: Pick<Plan, 'rasters'>,
  [firstMhz, otherMhz]: readonly number[],
  widthMhz?: number,
): RasterPlace | undefined {
  const hasDuplex = ({ raster, half }: RasterPlace): boolean =>
    otherMhz === undefined ||
    Math.abs((half === 'low' ? 1 : -1) * (otherMhz - firstMhz) - raster.duplexMhz) <= ON_CENTRE_MHZ;
  const misfit = ({ raster }: RasterPlace): number =>
    widthMhz === undefined ? 0 : Math.abs(Math.log(raster.widthMhz / widthMhz));
  const [place] = [plan.rasters ?? [], RASTERS].flatMap((rasters) =>
    placesOf(rasters, firstMhz)
      .filter((each) => onCentre(each) && hasDuplex(each))
      .sort((a, b) => misfit(a) - misfit(b)),
  );
  return place && { ...place, number: Math.round(place.number) };
}
