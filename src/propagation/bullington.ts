/** A profile with no earth curvature added, between antennas whose heights share its datum. */
export interface BullingtonPath {
  readonly distancesKm: ArrayLike<number>;
  readonly heightsM: ArrayLike<number>;
  readonly antennasM: readonly [number, number];
  readonly wavelengthM: number;
  readonly earthRadiusKm: number;
}

/** ITU-R P.452-17 eq. 13. */
export function knifeEdgeDb(nu: number): number {
  return nu > -0.78 ? 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1) : 0;
}

/** `intrusion` is the edge's metres above the beam, over the root of its two distances in km. */
export function edgeLossDb(intrusion: number, lengthKm: number, wavelengthM: number): number {
  const edgeDb = knifeEdgeDb(intrusion * Math.sqrt((0.002 * lengthKm) / wavelengthM));
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm); // eq. 22
}

/** ITU-R P.452-17 §4.2.1. */
export function bullingtonDb(path: BullingtonPath): number {
  const { distancesKm, heightsM, antennasM } = path;
  const last = distancesKm.length - 1;
  const lengthKm = distancesKm[last];
  const beamSlope = (antennasM[1] - antennasM[0]) / lengthKm; // eq. 15
  const curvature = 500 / path.earthRadiusKm;

  // Eqs. 14, 16 and 18, each measured from the beam.
  let [txSlope, rxSlope, nearest] = [-Infinity, -Infinity, -Infinity];
  for (let i = 1; i < last; i++) {
    const d1 = distancesKm[i];
    const d2 = lengthKm - d1;
    const aboveBeamM = heightsM[i] + curvature * d1 * d2 - antennasM[0] - beamSlope * d1;
    txSlope = Math.max(txSlope, aboveBeamM / d1);
    rxSlope = Math.max(rxSlope, aboveBeamM / d2);
    nearest = Math.max(nearest, aboveBeamM / Math.sqrt(d1 * d2));
  }
  // This form of eqs. 19 and 20 has no 0/0 at exact grazing.
  const intrusion = txSlope < 0 ? nearest : Math.sqrt(txSlope * rxSlope);
  return edgeLossDb(intrusion, lengthKm, path.wavelengthM);
}
