import type { Modulation, Radio } from '../../plan/types.ts';
import { thresholdDbm } from '../../propagation/receiver.ts';

/** One way in which a radio can work. */
export interface Mode {
  readonly name: string;
  readonly mbps: number;
  readonly thresholdDbm: number;
}

export function modulationThresholdDbm(radio: Radio, modulation: Modulation): number {
  const derivedDbm = thresholdDbm(
    radio.bandwidthMhz ?? NaN,
    radio.noiseFigureDb ?? NaN,
    modulation.snrDb,
  );
  return Math.max(derivedDbm, radio.sensitivityDbm);
}

const known = new WeakMap<Radio, readonly Mode[]>();

/** The slowest first. None for a radio with no table. */
export function modesOf(radio: Radio): readonly Mode[] {
  const modes =
    known.get(radio) ??
    (radio.modulations ?? [])
      .map((modulation) => ({
        name: modulation.name,
        mbps: modulation.bitsPerHz * (radio.bandwidthMhz ?? 0),
        thresholdDbm: modulationThresholdDbm(radio, modulation),
      }))
      .sort((a, b) => a.mbps - b.mbps || a.thresholdDbm - b.thresholdDbm);
  known.set(radio, modes);
  return modes;
}

/** A rate is a product, which may fall short of the figure that it stands for in its last bit. */
export const carries = (mbps: number, wantedMbps: number): boolean => mbps >= wantedMbps - 1e-9;

export function slowestCarrying(modes: readonly Mode[], wantedMbps: number): Mode | undefined {
  return modes.find(({ mbps }) => carries(mbps, wantedMbps));
}

/** The faster of the mode that a link names and the one that its capacity needs. */
export function heldMode(
  modes: readonly Mode[],
  name: string | undefined,
  requiredMbps: number | null,
): Mode | null {
  const needed = requiredMbps === null ? undefined : slowestCarrying(modes, requiredMbps);
  return modes.findLast((mode) => mode === needed || mode.name === name) ?? null;
}

/** By the fastest mode that a level carries. Null for a radio with no table. */
export function capacityMbps(modes: readonly Mode[], receivedDbm: number): number | null {
  if (modes.length === 0) return null;
  return modes.findLast((mode) => mode.thresholdDbm <= receivedDbm)?.mbps ?? 0;
}
