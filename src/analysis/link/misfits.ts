import { leastBy } from '../../base/math.ts';
import { beamsOf, covers } from '../../plan/kit.ts';
import type { Beam, Kit } from '../../plan/kit.ts';
import { tunesTo } from '../../plan/modes.ts';
import type { Antenna } from '../../plan/types.ts';
import { budgetOf, conditionsOf } from '../budget/budget.ts';
import type { Setting } from '../budget/budget.ts';
import type { HopPath } from '../path/hop-path.ts';

/** Most receivers make errors above this. */
const USUAL_OVERLOAD_DBM = -20;

/** Where one beam uses its equipment outside what that is made for. */
export interface Misfits extends Beam {
  readonly path: HopPath;
  /** The clear-air level at full power, if it is over the receiver's limit, and the power that is not. */
  readonly overload: { levelDbm: number; limitDbm: number; safePowerDbm: number } | null;
  readonly antennasOffBand: readonly Antenna[];
  readonly radioOffBand: boolean;
}

export function misfitsOf(setting: Setting, kit: Kit, paths: readonly HopPath[]): Misfits[] {
  return beamsOf(kit).map((beam, index) => {
    const [{ band, frequencyGhz }, path] = [beam, paths[index]];
    const strongest = leastBy([band.least, ...band.modes], (level) => -level.txPowerDbm);
    const levelDbm = budgetOf(conditionsOf(setting, beam, strongest), path, []).receivedDbm;
    const limitDbm = band.radio.overloadDbm ?? USUAL_OVERLOAD_DBM;
    const safePowerDbm = Math.floor(strongest.txPowerDbm - levelDbm + limitDbm);
    return {
      band,
      frequencyGhz,
      path,
      overload: levelDbm > limitDbm ? { levelDbm, limitDbm, safePowerDbm } : null,
      antennasOffBand: band.antennas.filter((antenna) => !covers(antenna, frequencyGhz)),
      radioOffBand: !tunesTo(band.radio, frequencyGhz),
    };
  });
}
