import type { Converter } from 'proj4';
import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { datumShift } from './datums.ts';
import type { FileKeys } from './file-keys.ts';
import { USER_DEFINED_PROJECTIONS } from './user-defined.ts';

/** Between a file's own x and y, and WGS 84. */
export interface Projection {
  fromLonLat(position: LonLat): LonLat;
  toLonLat(xy: LonLat): LonLat;
  /** 360° in the file's own x, if that is a longitude. */
  readonly fullCircle?: number;
  readonly inFeet?: boolean;
  readonly note?: string;
}

const USER_DEFINED = 32_767;
export const [MODEL_PROJECTED, MODEL_GEOGRAPHIC] = [1, 2];
const WEB_MERCATOR = '+proj=merc +a=6378137 +b=6378137 +nadgrids=@null';
export const WGS84_AXIS_M = 6_378_137;

const isCode = (code?: number): code is number => !!code && code !== USER_DEFINED;

export function unreadableProjection(cause: string): InputError {
  return new InputError(
    `its coordinate system cannot be read (${cause}). Reproject it: gdalwarp -t_srs EPSG:4326 -dstnodata -32768 in.tif out.tif`,
  );
}

export const IN_DEGREES: Projection = {
  fromLonLat: (position) => position,
  toLonLat: (xy) => xy,
  fullCircle: 360,
};

/** `scale` is what the file's x and y are multiplied by before proj4 sees them. */
export function converted(converter: Converter, scale: number): Projection {
  const guarded = (convert: () => number[] | null, factor: number): LonLat => {
    try {
      const [x, y] = convert() ?? [NaN, NaN];
      return [x * factor, y * factor];
    } catch {
      return [NaN, NaN];
    }
  };
  return {
    fromLonLat: ([lon, lat]) => guarded(() => converter.forward([lon, lat]), 1 / scale),
    toLonLat: ([x, y]) => guarded(() => converter.inverse([x * scale, y * scale]), 1),
  };
}

/** For a datum with no shift. Nearly all of those on a modern ellipsoid need none. */
export function datumNote(names: readonly string[], modernEllipsoid: boolean): string | undefined {
  if (modernEllipsoid && !names.some((name) => /VN.2000|ONGD14/.test(name))) return undefined;
  return `Its datum (${names[0] ?? 'unnamed'}) has no known shift to WGS 84, so its ground may lie some hundreds of metres out of place. Reproject it with gdalwarp -t_srs EPSG:4326.`;
}

interface Definition {
  readonly text: string;
  /** What the file's x and y are multiplied by before proj4 sees them. */
  readonly scale: number;
}

/**
 * The library's definitions were compared with GDAL's for every projected EPSG system. These are
 * the kinds and the codes that it puts in the wrong place.
 */
const MISPLACED_KINDS = /\+proj=(krovak|labrd|eqc|omerc(?!.*\+alpha=90 ))/;
const MISPLACED_CODES = [
  3139, 3388, 3994, 5472, 5641, 6201, 6202, 6966, 8044, 8045, 9311, 24370, 24371, 24372, 24373,
  24374, 24382,
];

async function definitionOf(keys: FileKeys, projected: boolean): Promise<Definition> {
  const { toProj4 } = await import('geotiff-geokeys-to-proj4');
  const {
    ProjectedCSTypeGeoKey,
    ProjLinearUnitsGeoKey,
    ProjLinearUnitSizeGeoKey,
    GeogTOWGS84GeoKey,
  } = keys;
  const { VerticalCSTypeGeoKey, VerticalUnitsGeoKey, VerticalDatumGeoKey, ...horizontal } = keys;
  // Given a geographic code beside a projected one, the library forgets the projection.
  const coded = projected && isCode(ProjectedCSTypeGeoKey);
  const {
    proj4: given,
    errors,
    conversionParameters,
  } = toProj4(
    coded
      ? {
          ProjectedCSTypeGeoKey,
          ProjLinearUnitsGeoKey,
          ProjLinearUnitSizeGeoKey,
          GeogTOWGS84GeoKey,
        }
      : horizontal,
  );
  const faults = Object.entries(errors).filter(([fault]) => fault !== 'bothGCSAndPCSAreSet');
  if (faults.length > 0)
    throw unreadableProjection(faults.map((fault) => fault.join(' ')).join(', '));
  if (projected === given.includes('+proj=longlat'))
    throw unreadableProjection('its keys name no projection');
  const text = given.replace(/\+(axis|to_meter)=\S+/g, '');
  if (!projected) return { text, scale: conversionParameters.x };

  const method = coded || isCode(keys.ProjectionGeoKey) ? undefined : keys.ProjCoordTransGeoKey;
  const mend = method === undefined ? undefined : USER_DEFINED_PROJECTIONS[method];
  if (
    method === undefined
      ? MISPLACED_KINDS.test(given) || MISPLACED_CODES.includes(ProjectedCSTypeGeoKey ?? 0)
      : !mend
  ) {
    throw unreadableProjection('its projection is a rare one');
  }
  // GeoTIFF 1.1 leaves the unit to the code. South Africa's grids count to the west and south.
  const unitM = ProjLinearUnitsGeoKey
    ? conversionParameters.x
    : Number(/\+to_meter=(\S+)/.exec(given)?.[1] ?? 1);
  return {
    text: `${text} ${mend?.(keys) ?? ''}`,
    scale: given.includes('+axis=ws') ? -unitM : unitM,
  };
}

export async function projectionOf(keys: FileKeys): Promise<Projection> {
  const citations = [keys.GTCitationGeoKey, keys.GeogCitationGeoKey, keys.PCSCitationGeoKey].filter(
    (citation) => citation !== undefined,
  );
  const model = keys.GTModelTypeGeoKey;
  const projected =
    model === MODEL_PROJECTED || (model !== MODEL_GEOGRAPHIC && 'ProjectedCSTypeGeoKey' in keys);
  if (!projected && keys.GeographicTypeGeoKey === 4326) return IN_DEGREES;
  const webMercator =
    [3857, 3785].includes(keys.ProjectedCSTypeGeoKey ?? 0) ||
    citations.some((citation) => /pseudo.mercator|mercator.auxiliary.sphere/i.test(citation));
  if (
    !webMercator &&
    !projected &&
    model !== MODEL_GEOGRAPHIC &&
    !isCode(keys.GeographicTypeGeoKey)
  ) {
    throw unreadableProjection('it is a local or unnamed one');
  }
  const { text, scale } = webMercator
    ? { text: WEB_MERCATOR, scale: 1 }
    : await definitionOf(keys, projected);

  // For some datums the library adds a shift, of no telling which region. It beats none, with a note.
  const modern = new RegExp(`\\+a=${WGS84_AXIS_M}\\b`).test(text);
  const shift = keys.GeogTOWGS84GeoKey ? undefined : datumShift(keys, citations, modern);
  const { default: proj4 } = await import('proj4');
  let converter: Converter;
  try {
    converter = proj4('WGS84', shift ? `${text} +towgs84=${shift}` : text);
  } catch {
    throw unreadableProjection(`unknown projection ${/\+proj=(\S+)/.exec(text)?.[1]}`);
  }
  return {
    ...converted(converter, scale),
    fullCircle: projected || webMercator ? undefined : 360 / scale,
    inFeet: projected && Math.abs(scale - METRES_PER_FOOT) < 0.001,
    note: shift || keys.GeogTOWGS84GeoKey ? undefined : datumNote(citations, modern),
  };
}
