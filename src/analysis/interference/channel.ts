import type { Band } from '../../plan/kit.ts';
import { rasterPairOf } from '../../plan/rasters.ts';
import type { Plan } from '../../plan/types.ts';
import { rejectionDb } from '../../propagation/filter.ts';

/** What one direction of a hop is sent on. */
export interface Carrier {
  readonly frequencyMhz: number;
  /** Null if its radio gives none. */
  readonly widthMhz: number | null;
  /** What comes back, or would by its band's raster. Null if that is unknown, or the same frequency. */
  readonly partnerMhz: number | null;
}

/** One for each direction, from the `from` end first. */
export function carriersOf(plan: Plan, band: Band, frequenciesMhz: readonly number[]): Carrier[] {
  return frequenciesMhz.map((frequencyMhz, end) => {
    const pair = frequenciesMhz.length === 1 ? rasterPairOf(plan, frequencyMhz) : undefined;
    const partnerMhz = pair
      ? pair[Number(frequencyMhz < (pair[0] + pair[1]) / 2)]
      : (frequenciesMhz[1 - end] ?? frequencyMhz);
    return {
      frequencyMhz,
      widthMhz: band.radio.bandwidthMhz ?? null,
      partnerMhz: partnerMhz === frequencyMhz ? null : partnerMhz,
    };
  });
}

/** True if the two are in opposite halves of one band: each lies on the side of the other's partner, within its reach. */
export function inOppositeHalves(a: Carrier, b: Carrier): boolean {
  const [low, high] = a.frequencyMhz < b.frequencyMhz ? [a, b] : [b, a];
  return (
    low.partnerMhz !== null &&
    high.partnerMhz !== null &&
    low.partnerMhz > low.frequencyMhz &&
    high.partnerMhz < high.frequencyMhz &&
    high.partnerMhz < low.partnerMhz &&
    low.frequencyMhz < high.frequencyMhz
  );
}

const known = new Map<string, number>();
const MOST_KEPT = 50_000;

/**
 * What a receiver of one carrier rejects of another. A diplexer stops the other half of the band,
 * unless the two overlap. A transmitter of unknown width is taken to be as wide as the receiver.
 */
export function rejectionOfDb(sent: Carrier, received: Carrier): number {
  const rxMhz = received.widthMhz ?? NaN;
  const txMhz = sent.widthMhz ?? rxMhz;
  const offsetMhz = Math.abs(sent.frequencyMhz - received.frequencyMhz);
  if (offsetMhz >= (txMhz + rxMhz) / 2 && inOppositeHalves(sent, received)) return Infinity;
  const key = `${offsetMhz} ${txMhz} ${rxMhz}`;
  if (known.size > MOST_KEPT) known.clear();
  const db = known.get(key) ?? rejectionDb(offsetMhz, txMhz, rxMhz);
  if (db < Infinity) known.set(key, db);
  return db;
}
