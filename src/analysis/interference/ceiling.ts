import { fromDb, sum } from '../../base/math.ts';
import { freeSpaceDb } from '../../propagation/free-space.ts';
import { NEAR_M } from './coupling.ts';
import { CEILING_STEPS } from './radiator.ts';
import type { Port } from './station.ts';

/** A straight line on WGS 84 is never longer than this many times the path's length. */
const MOST_STRETCH = 1.01;
/** From dB/km, summed for two hops, to nepers of power a metre at their mean. */
const NEPERS_PER_M = Math.LN10 / 20_000;

/** What a transmitter gives at 1 m between isotropic antennas, at most. */
export function strengthMw({ powerDbm, feederDb, frequencyMhz, radiators }: Port): number {
  const lobes = sum(radiators.map(([, { hasCrossPattern }]) => (hasCrossPattern ? 2 : 1)));
  return lobes * fromDb(powerDbm - feederDb - freeSpaceDb(frequencyMhz / 1000, 0.001));
}

const [AIM, ZENITH, GROUND, UNSURVEYED, GAS, STRIDE] = [3, 6, 9, 10, 11, 12];

/** Ports side by side in memory: a large plan has a hundred million pairs of them. */
export interface Pack {
  readonly rows: Float64Array;
  readonly ceilings: readonly Float64Array[];
}

export function packOf(ports: readonly Port[]): Pack {
  const rows = new Float64Array(STRIDE * ports.length);
  ports.forEach(({ station: { centreM, pose, zenith, at }, gasDbPerKm }, i) => {
    const own = [at.assumedGroundM, Number(at.groundAslM === null), gasDbPerKm];
    rows.set([...centreM, ...pose.ahead, ...zenith, ...own], STRIDE * i);
  });
  return { rows, ceilings: ports.map(({ ceiling }) => ceiling) };
}

/**
 * For each sender, a share of its strength that `couplingOf` never passes at one receiver, before
 * filter and feeder. It is the same geometry, with each antenna's ceiling in place of its pattern.
 */
export function fillCeilings(senders: Pack, receiver: Pack, shares: Float64Array): void {
  const { rows, ceilings } = senders;
  const own = receiver.rows;
  const ownCeiling = receiver.ceilings[0];
  for (let i = 0, at = 0; i < ceilings.length; i++, at += STRIDE) {
    let dx = own[0] - rows[at];
    let dy = own[1] - rows[at + 1];
    let dz = own[2] - rows[at + 2];
    if (own[UNSURVEYED] + rows[at + UNSURVEYED] > 0) {
      const stepM = own[GROUND] - rows[at + GROUND];
      const ofOwn = own[UNSURVEYED] > 0;
      dx -= stepM * (ofOwn ? own[ZENITH] : rows[at + ZENITH]);
      dy -= stepM * (ofOwn ? own[ZENITH + 1] : rows[at + ZENITH + 1]);
      dz -= stepM * (ofOwn ? own[ZENITH + 2] : rows[at + ZENITH + 2]);
    }
    const lengthM = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (lengthM < NEAR_M) {
      shares[i] = Infinity;
      continue;
    }
    const out = (rows[at + AIM] * dx + rows[at + AIM + 1] * dy + rows[at + AIM + 2] * dz) / lengthM;
    const back = -(own[AIM] * dx + own[AIM + 1] * dy + own[AIM + 2] * dz) / lengthM;
    const gain =
      ceilings[i][(CEILING_STEPS * Math.sqrt(Math.abs(1 - out) / 2)) | 0] *
      ownCeiling[(CEILING_STEPS * Math.sqrt(Math.abs(1 - back) / 2)) | 0];
    const leastM = lengthM / MOST_STRETCH;
    // (1 + x/32)³² is less than eˣ.
    let absorbed = 1 + (leastM * (own[GAS] + rows[at + GAS]) * NEPERS_PER_M) / 32;
    for (let squared = 0; squared < 5; squared++) absorbed *= absorbed;
    shares[i] = gain / (leastM * leastM * absorbed);
  }
}

const packs = new WeakMap<Port, Pack>();

export function packOfOne(port: Port): Pack {
  let pack = packs.get(port);
  if (!pack) packs.set(port, (pack = packOf([port])));
  return pack;
}
