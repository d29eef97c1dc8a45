import geodesic from 'geographiclib-geodesic';
import geomagnetism from 'geomagnetism';
import { RADIANS_PER_DEGREE } from '../../base/math.ts';
import { ITU_EARTH_RADIUS_KM } from '../../propagation/clearance.ts';
import type { HopEnd } from '../path/hop-spec.ts';
import type { Hop } from './hop.ts';

export interface Alignment {
  readonly end: HopEnd;
  readonly antennaAslM: number | null;
  readonly trueAzimuthDeg: number;
  /** East is positive. Null for a date that the magnetic model does not cover. */
  readonly declinationDeg: number | null;
  readonly magneticAzimuthDeg: number | null;
  /** Up is positive. Null where a ground height is unknown. */
  readonly tiltDeg: number | null;
}

const compass = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

function declinationDeg({ position: [lon, lat] }: HopEnd, date: Date): number | null {
  try {
    return geomagnetism.model(date).point([lat, lon]).decl;
  } catch {
    return null;
  }
}

/** How to point each dish. Azimuths are on WGS 84: a sphere's can be off by a beam's width. */
export function alignmentOf(
  { path, fromAntennaAslM, toAntennaAslM }: Hop,
  date: Date,
): Alignment[] {
  const antennasAslM = [fromAntennaAslM, toAntennaAslM];
  return path.ends.map((end, index) => {
    const [[lon, lat], [farLon, farLat]] = [end.position, path.ends[1 - index].position];
    const trueAzimuthDeg = compass(
      geodesic.Geodesic.WGS84.Inverse(lat, lon, farLat, farLon).azi1 ?? NaN,
    );
    const [nearM, farM] = [antennasAslM[index], antennasAslM[1 - index]];
    const dipRad = path.lengthKm / (2 * ITU_EARTH_RADIUS_KM * path.kFactor);
    const declination = declinationDeg(end, date);
    return {
      end,
      antennaAslM: nearM,
      trueAzimuthDeg,
      declinationDeg: declination,
      magneticAzimuthDeg: declination === null ? null : compass(trueAzimuthDeg - declination),
      tiltDeg:
        nearM === null || farM === null
          ? null
          : (Math.atan((farM - nearM) / (1000 * path.lengthKm)) - dipRad) / RADIANS_PER_DEGREE,
    };
  });
}
