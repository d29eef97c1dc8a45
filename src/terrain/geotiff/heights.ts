import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../base/errors.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { plausibleM } from '../source.ts';
import type { ElevationFile, HeightUnit } from '../source.ts';
import { tagNumbers } from './blocks.ts';
import type { FileKeys } from '../placing/file-keys.ts';

/** What a file's stored numbers mean. */
export interface HeightScale extends Pick<ElevationFile, 'unit' | 'unitFrom'> {
  readonly scaled: boolean;
  toMetres(stored: Float64Array): Float32Array;
}

const US_FOOT_M = 1200 / 3937;
const EPSG_UNITS_M: Record<number, number> = { 9001: 1, 9002: METRES_PER_FOOT, 9003: US_FOOT_M };
const NAMED_UNITS_M: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(re|er)s?)\b/i, 1],
  [/^(us.?(survey.?)?f|ft.?us|foot.us)/i, US_FOOT_M],
  [/^(ft|f(oo|ee)t|international.f)/i, METRES_PER_FOOT],
  [/^(dm$|decimet)/i, 0.1],
  [/^(cm$|centimet)/i, 0.01],
  [/^(mm$|millimet)/i, 0.001],
  [/^(km$|kilomet)/i, 1000],
];
/** Producers use these for voids, and often forget to say so. */
const CUSTOMARY_VOIDS = [-32_768, -32_767, -9999];

async function statedUnitM(keys: FileKeys, name: string): Promise<number | undefined> {
  const named = NAMED_UNITS_M.find(([pattern]) => pattern.test(name));
  if (named) return named[1];
  if (name && !/^(unknown|unspecified|none|elevation|height)$/i.test(name)) {
    throw new InputError(
      `its values are in ${quoted(name)}, which is not a known unit of height. Use an elevation model in metres or feet.`,
    );
  }
  const { VerticalUnitsGeoKey: units = 0, VerticalCSTypeGeoKey } = keys;
  if (units in EPSG_UNITS_M || !VerticalCSTypeGeoKey) return EPSG_UNITS_M[units];
  const { toProj4 } = await import('geotiff-geokeys-to-proj4');
  const { errors, conversionParameters } = toProj4({
    GeographicTypeGeoKey: 4326,
    VerticalCSTypeGeoKey,
  });
  return Object.keys(errors).length > 0 || VerticalCSTypeGeoKey === 32_767
    ? undefined
    : conversionParameters.z;
}

export async function heightScaleOf(
  image: GeoTIFFImage,
  keys: FileKeys,
  userUnit?: HeightUnit,
): Promise<HeightScale> {
  const band = (await image.getGDALMetadata(0)) ?? {};
  // With a vertical coordinate system, the scale and offset go in the model's own tags.
  const [, , modelScale] = keys.VerticalCSTypeGeoKey
    ? await tagNumbers(image, 'ModelPixelScale')
    : [];
  const [, , tieValue = 0, , , tieHeight = 0] = await tagNumbers(image, 'ModelTiepoint');
  const scale = Number(band.SCALE ?? (modelScale || 1));
  const offset = Number(band.OFFSET ?? (modelScale ? tieHeight - tieValue * modelScale : 0));
  const scaled = scale !== 1 || offset !== 0;

  const userUnitM = userUnit && (userUnit === 'ft' ? METRES_PER_FOOT : 1);
  const unitM = userUnitM ?? (await statedUnitM(keys, String(band.UNITTYPE ?? '').trim()));
  const written = parseFloat(String(await image.fileDirectory.loadValue('GDAL_NODATA')));
  const noData =
    image.getSampleFormat() === 3 && image.getBitsPerSample() === 32
      ? Math.fround(written)
      : written;
  return {
    unit: Math.abs((unitM ?? 1) - METRES_PER_FOOT) < 0.001 ? 'ft' : 'm',
    unitFrom: userUnit ? 'user' : unitM ? 'file' : 'assumed',
    scaled,
    toMetres(stored) {
      const heightsM = new Float32Array(stored.length);
      for (let i = 0; i < stored.length; i++) {
        const value = stored[i];
        const isVoid =
          value === noData || (value < -9000 && !scaled && CUSTOMARY_VOIDS.includes(value));
        heightsM[i] = isVoid ? NaN : plausibleM((value * scale + offset) * (unitM ?? 1));
      }
      return heightsM;
    },
  };
}
