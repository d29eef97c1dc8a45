import type { Band, Level } from '../../plan/kit.ts';
import type { CrossPolar } from '../../propagation/cross-polar.ts';

/** What is assumed where a datasheet is silent: an ordinary dish, and a radio with a canceller. */
export const USUAL_XPD_DB = 30;
export const USUAL_XPIF_DB = 20;
/** That of 1024QAM, for a mode of which nothing else is known. */
const UNKNOWN_SNR_DB = 33;

/** An n-point constellation needs about 10·log(n − 1) + 3 dB, as the typical radios' rows do. */
function snrDbOf({ radio }: Band, { snrDb, name = '', mbps }: Level): number {
  if (snrDb !== undefined) return snrDb;
  const named = /QPSK|BPSK/i.test(name)
    ? 4
    : Number(/(\d+)[ _-]?(?:QAM|PSK)|QAM[ _-]?(\d+)/i.exec(name)?.slice(1).join(''));
  // A doubled rate, at the 0.78 bits a hertz that each bit of a symbol carries.
  const points = named || 2 ** ((mbps ?? NaN) / 2 / (radio.bandwidthMhz ?? NaN) / 0.78);
  return points > 1 ? 10 * Math.log10(Math.min(points, 16_384) - 1) + 3 : UNKNOWN_SNR_DB;
}

export function crossPolarOf(band: Band, level: Level): CrossPolar {
  return {
    xpdDb: Math.min(band.antennas[0].xpdDb ?? USUAL_XPD_DB, band.antennas[1].xpdDb ?? USUAL_XPD_DB),
    snrDb: snrDbOf(band, level),
    xpifDb: level.xpifDb ?? USUAL_XPIF_DB,
  };
}
