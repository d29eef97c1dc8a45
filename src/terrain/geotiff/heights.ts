import type { GeoTIFFImage } from 'geotiff';
import type { OwnAccount } from '../files/meaning.ts';
import type { FileKeys } from '../placing/file-keys.ts';
import { verticalOfKeys } from '../placing/vertical.ts';
import { tagNumbers } from './blocks.ts';

/** What a GeoTIFF's tags say of its values. */
export async function accountOf(
  image: GeoTIFFImage,
  keys: FileKeys,
): Promise<Omit<OwnAccount, 'name'>> {
  const band = (await image.getGDALMetadata(0)) ?? {};
  // With a vertical coordinate system, the scale and offset go in the model's own tags.
  const [, , modelScale] = keys.VerticalCSTypeGeoKey
    ? await tagNumbers(image, 'ModelPixelScale')
    : [];
  const [, , tieValue = 0, , , tieHeight = 0] = await tagNumbers(image, 'ModelTiepoint');
  const noData: unknown = await image.fileDirectory.loadValue('GDAL_NODATA');
  const items = Object.entries({ ...(await image.getGDALMetadata()), ...band });
  return {
    band: {
      noData: typeof noData === 'string' ? parseFloat(noData) : undefined,
      scale: Number(band.SCALE ?? (modelScale || 1)),
      offset: Number(band.OFFSET ?? (modelScale ? tieHeight - tieValue * modelScale : 0)),
      unitName: String(band.UNITTYPE ?? '').trim(),
      description: String(band.DESCRIPTION ?? ''),
    },
    float32: image.getSampleFormat() === 3 && image.getBitsPerSample() === 32,
    vertical: await verticalOfKeys(keys),
    remarks: [
      ...items.map((item) => item.join('=')),
      await image.fileDirectory.loadValue('ImageDescription'),
    ].join('\n'),
  };
}
