import { thresholdDbm } from '../propagation/receiver.ts';
import type { Mode, Radio } from './types.ts';

const known = new WeakMap<Radio, readonly Mode[]>();

function fromModulations(radio: Radio): Mode[] {
  const { bandwidthMhz = NaN, noiseFigureDb = NaN, txPowerDbm, sensitivityDbm } = radio;
  return (radio.modulations ?? []).map(({ name, bitsPerHz, snrDb }) => ({
    name,
    mbps: bitsPerHz * bandwidthMhz,
    thresholdDbm: Math.max(thresholdDbm(bandwidthMhz, noiseFigureDb, snrDb), sensitivityDbm),
    txPowerDbm,
    snrDb,
  }));
}

/** A radio's datasheet, the slowest mode first. None for a radio with no table. */
export function modesOf(radio: Radio): readonly Mode[] {
  const modes =
    known.get(radio) ??
    (radio.modes?.length ? radio.modes : fromModulations(radio)).toSorted(
      (a, b) => a.mbps - b.mbps || b.txPowerDbm - b.thresholdDbm - (a.txPowerDbm - a.thresholdDbm),
    );
  known.set(radio, modes);
  return modes;
}

/** A rate is a product, which may fall short of the figure that it stands for in its last bit. */
export const carries = (mbps: number, wantedMbps: number): boolean => mbps >= wantedMbps - 1e-9;

export function slowestCarrying<T extends { readonly mbps: number }>(
  modes: readonly T[],
  wantedMbps: number,
): T | undefined {
  return modes.find(({ mbps }) => carries(mbps, wantedMbps));
}

/** A radio names its band by one frequency, and the widest bands reach about a fifth beyond it. */
export const tunesTo = (radio: Radio, frequencyGhz: number): boolean =>
  Math.abs(Math.log(frequencyGhz / radio.frequencyGhz)) <= Math.log(1.2);

export const tunesToAll = (radio: Radio, frequenciesMhz: readonly number[]): boolean =>
  frequenciesMhz.every((mhz) => tunesTo(radio, mhz / 1000));
