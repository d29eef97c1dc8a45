import { distanceKm } from '../../base/geo.ts';
import type { Vector } from '../../base/geo.ts';
import { fromDb, sum, toDb } from '../../base/math.ts';
import { bearingOf } from '../../base/space.ts';
import type { Bearing } from '../../base/space.ts';
import { ONE_MAST_KM } from '../../plan/masts.ts';
import { freeSpaceDb } from '../../propagation/free-space.ts';
import type { Aspect } from './cases.ts';
import { rejectionOfDb } from './channel.ts';
import type { Gains } from './radiator.ts';
import type { Port, Station } from './station.ts';

/** Antennas on one mast have no usable angle. This is a cautious figure for dishes (recalled). */
export const ISOLATION_DB = 70;
/** No two antennas of one mast are farther apart. */
export const NEAR_M = 1500;

/** What a transmitter puts into a receiver with no terrain between them. */
export interface Coupling {
  /** Along the ground. */
  readonly distanceKm: number;
  /** These three are null on one mast. */
  readonly tx: Aspect | null;
  readonly rx: Aspect | null;
  readonly freeSpaceDb: number | null;
  readonly gasDb: number;
  readonly polarisationDb: number;
  readonly rejectionDb: number;
  readonly levelDbm: number;
}

/** Where either's ground is unknown it is taken to be level with the other's, as a hop's is. */
function stepUpM({ at: from }: Station, { at: to }: Station): number {
  return from.groundAslM === null || to.groundAslM === null
    ? to.assumedGroundM - from.assumedGroundM
    : 0;
}

function lineM(from: Station, to: Station): Vector {
  const stepM = stepUpM(from, to);
  const { zenith } = to.at.groundAslM === null ? to : from;
  return [
    to.centreM[0] - from.centreM[0] - stepM * zenith[0],
    to.centreM[1] - from.centreM[1] - stepM * zenith[1],
    to.centreM[2] - from.centreM[2] - stepM * zenith[2],
  ];
}

/**
 * Both gains together, as a ratio (ITU-R F.699-8, recommends 7.1). Where a cross-polar gain is only
 * inferred, it may help and never harms.
 */
function together(tx: Gains, rx: Gains, crossed: boolean): number {
  const known = tx.crossKnown && rx.crossKnown;
  const alike = fromDb(tx.coDbi + rx.coDbi) + (known ? fromDb(tx.crossDbi + rx.crossDbi) : 0);
  if (!crossed) return alike;
  const across = fromDb(tx.coDbi + rx.crossDbi) + fromDb(tx.crossDbi + rx.coDbi);
  return known ? across : Math.min(across, alike);
}

function gainsOf({ radiators }: Port, bearing: Bearing): (Gains & { polarisation: string })[] {
  return radiators.map(([polarisation, radiator]) =>
    Object.assign(radiator.towards(bearing), { polarisation }),
  );
}

export function couplingOf(
  sender: Port,
  receiver: Port,
  rejectionDb = rejectionOfDb(sender, receiver),
): Coupling {
  const [from, to] = [sender.station, receiver.station];
  const lengthKm = distanceKm(from.at.position, to.at.position);
  const riseM =
    to.at.assumedGroundM +
    to.at.heightM -
    from.at.assumedGroundM -
    from.at.heightM -
    stepUpM(from, to);
  const slantKm = Math.sqrt(lengthKm ** 2 + (riseM / 1000) ** 2);
  const sentDbm = sender.powerDbm - sender.feederDb - receiver.feederDb - rejectionDb;
  if (lengthKm < ONE_MAST_KM && slantKm < NEAR_M / 2000) {
    const polarisationDb = 0 - toDb(sender.radiators.length);
    const levelDbm = sentDbm - ISOLATION_DB - polarisationDb;
    const noPath = { tx: null, rx: null, freeSpaceDb: null, gasDb: 0 };
    return { distanceKm: lengthKm, ...noPath, polarisationDb, rejectionDb, levelDbm };
  }
  const line = lineM(from, to);
  const out = bearingOf(from.pose, line);
  const back = bearingOf(to.pose, [-line[0], -line[1], -line[2]]);
  const [sent, received] = [gainsOf(sender, out), gainsOf(receiver, back)];
  // Two carriers add, and of two receivers the worse counts.
  const antennasDb = toDb(
    Math.max(
      ...received.map((rx) =>
        sum(sent.map((tx) => together(tx, rx, tx.polarisation !== rx.polarisation))),
      ),
    ),
  );
  const spreadDb = freeSpaceDb(sender.frequencyMhz / 1000, slantKm);
  const gasDb = (slantKm * (sender.gasDbPerKm + receiver.gasDbPerKm)) / 2;
  return {
    distanceKm: lengthKm,
    tx: { offAxisDeg: out.offAxisDeg, gainDbi: sent[0].coDbi, pattern: sent[0].pattern },
    rx: { offAxisDeg: back.offAxisDeg, gainDbi: received[0].coDbi, pattern: received[0].pattern },
    freeSpaceDb: spreadDb,
    gasDb,
    polarisationDb: sent[0].coDbi + received[0].coDbi - antennasDb,
    rejectionDb,
    levelDbm: sentDbm + antennasDb - spreadDb - gasDb,
  };
}
