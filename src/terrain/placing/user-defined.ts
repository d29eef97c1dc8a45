import type { FileKeys } from './file-keys.ts';

type Mend = (keys: FileKeys) => string;

const asItIs: Mend = () => '';
const trueScaleParallel: Mend = ({ ProjStdParallel1GeoKey: lat }) =>
  lat === undefined ? '' : `+lat_ts=${lat}`;

const polarStereographic: Mend = (keys) => {
  const lat = keys.ProjNatOriginLatGeoKey ?? 90;
  const lon = keys.ProjStraightVertPoleLongGeoKey ?? keys.ProjNatOriginLongGeoKey ?? 0;
  return `+lat_0=${90 * Math.sign(lat)} +lon_0=${lon}${Math.abs(lat) === 90 ? '' : ` +lat_ts=${lat}`}`;
};

const hotineMercator: Mend = (keys) => {
  const { ProjCenterLongGeoKey: lon, ProjAzimuthAngleGeoKey: azimuth } = keys;
  return `+lonc=${lon} +alpha=${azimuth} +gamma=${keys.ProjRectifiedGridAngleGeoKey ?? azimuth} +no_uoff`;
};

/**
 * The projections, by GeoTIFF code, that a file may define for itself, each with the parameters
 * that geotiff-geokeys-to-proj4 drops or misplaces. All are tested against GDAL; others are refused.
 */
export const USER_DEFINED_PROJECTIONS: Readonly<Partial<Record<number, Mend>>> = {
  1: asItIs, // transverse Mercator
  3: hotineMercator,
  7: trueScaleParallel, // Mercator
  8: asItIs, // Lambert conic, two parallels
  9: asItIs, // Lambert conic, one parallel
  10: asItIs, // Lambert azimuthal
  11: asItIs, // Albers
  12: asItIs, // azimuthal equidistant
  15: polarStereographic,
  16: asItIs, // oblique stereographic
  18: asItIs, // Cassini
  24: asItIs, // sinusoidal
  28: asItIs, // cylindrical equal area
};
