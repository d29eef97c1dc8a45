import { METRES_PER_FOOT } from '../../base/math.ts';
import type { FileKeys } from './file-keys.ts';
import { nodesOf, parseWkt } from './wkt.ts';

/** What a coordinate system says of heights. */
export interface Vertical {
  readonly unitM?: number;
  readonly ellipsoidal: boolean;
}

export const US_FOOT_M = 1200 / 3937;
const EPSG_UNITS_M: Partial<Record<number, number>> = {
  9001: 1,
  9002: METRES_PER_FOOT,
  9003: US_FOOT_M,
};
const USER_DEFINED = 32_767;
/** OGC 01-009's type of vertical datum. */
const ELLIPSOIDAL_DATUM = '2002';

export const saysEllipsoidal = (text: string): boolean =>
  /ellipsoid(al)?[\s_-]*(height|elevation)|above[\s_-]+(the[\s_-]+)?([\w-]+[\s_-]+){0,2}ellipsoid|(?<![a-z])HAE(?![a-z])/i.test(
    text,
  );

export async function verticalOfKeys(keys: FileKeys): Promise<Vertical> {
  const { VerticalUnitsGeoKey = 0, VerticalDatumGeoKey = 0, VerticalCSTypeGeoKey: code } = keys;
  const unitM = EPSG_UNITS_M[VerticalUnitsGeoKey];
  const cited =
    /ellipsoid/i.test(keys.VerticalCitationGeoKey ?? '') ||
    [keys.GTCitationGeoKey, keys.PCSCitationGeoKey].some((text = '') => saysEllipsoidal(text)) ||
    // A geodetic datum, where a vertical one belongs.
    (VerticalDatumGeoKey > 6000 && VerticalDatumGeoKey < 7000) ||
    keys.GeographicTypeGeoKey === 4979;
  if (!code || code === USER_DEFINED) return { unitM, ellipsoidal: cited };
  // GeoTIFF 1.0 has a code for each ellipsoid, and 1.1 puts a 3D geographic system here.
  if (code > 5000 && code < 5034) return { unitM, ellipsoidal: true };
  // EGM2008, and the range of the older vertical systems: these need no table loaded.
  if (unitM && (code === 3855 || (code >= 5700 && code < 5800)))
    return { unitM, ellipsoidal: cited };
  const { toProj4 } = await import('geotiff-geokeys-to-proj4');
  const asGeographic = toProj4({ GeographicTypeGeoKey: code });
  const { errors, conversionParameters } = toProj4({
    GeographicTypeGeoKey: 4326,
    VerticalCSTypeGeoKey: code,
  });
  return {
    unitM: unitM ?? (Object.keys(errors).length > 0 ? undefined : conversionParameters.z),
    ellipsoidal: cited || /longlat.*\+a=/.test(asGeographic.proj4),
  };
}

export async function verticalOfText(text: string): Promise<Vertical> {
  const [, first, second]: (string | undefined)[] = /^EPSG:(\d+)(?:\+(\d+))?$/i.exec(text) ?? [];
  if (first)
    return verticalOfKeys({ GeographicTypeGeoKey: +first, VerticalCSTypeGeoKey: Number(second) });
  // ArcInfo names the unit, or counts how many of it make a metre.
  const zUnits = /^\s*Zunits\s+(\S+)/im.exec(text)?.[1];
  if (zUnits) {
    const named = /^f/i.test(zUnits) ? METRES_PER_FOOT : /^m/i.test(zUnits) ? 1 : undefined;
    return { unitM: Number(zUnits) > 0 ? 1 / Number(zUnits) : named, ellipsoidal: false };
  }
  const nodes = parseWkt(text);
  const system = nodesOf(nodes, /^VERT(_CS|CS|CRS|ICALCRS)$/).slice(0, 1);
  const upAxes = nodesOf(nodes, /^AXIS$/).filter(({ values }) => /^up$/i.test(values[1]));
  const esri3d = nodesOf(nodes, /^GEOGCS$/).flatMap((node) => nodesOf([node], /^LINUNIT$/));
  const unit = nodesOf([...system, ...upAxes, ...esri3d], /^(LENGTH|LIN)?UNIT$/).at(0);
  return {
    unitM: Number(unit?.values[1]) || undefined,
    ellipsoidal:
      esri3d.length > 0 ||
      nodesOf(system, /^DATUM$/).length > 0 ||
      nodesOf(system, /^VERT_DATUM$/).some(({ values }) => values[1] === ELLIPSOIDAL_DATUM) ||
      [...system, ...upAxes].some(({ values }) => /ellipsoid/i.test(values[0])),
  };
}
