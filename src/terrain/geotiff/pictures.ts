import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../base/errors.ts';
import type { Block } from '../source.ts';
import { tagNumbers } from './blocks.ts';

/** TIFF's PhotometricInterpretation: from 2 up, pixels are colours. */
const FIRST_COLOUR_MODEL = 2;
/** Real ground changes by well under this share of its spread from one pixel to the next. */
const SHADING_ROUGHNESS = 0.25;

const picture = (kind: string): InputError =>
  new InputError(
    `it is a picture (${kind}), not an elevation model. Use the single-band file of heights that it was drawn from.`,
  );

export async function refuseColour(image: GeoTIFFImage): Promise<void> {
  const [model] = await tagNumbers(image, 'PhotometricInterpretation');
  if (
    model >= FIRST_COLOUR_MODEL ||
    (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() <= 8)
  ) {
    throw picture('its pixels are colours');
  }
}

/** A grey hillshade has the tags of an 8-bit elevation model. Only its roughness gives it away. */
export function refuseShading(values: Block, width: number): void {
  let [count, total, squares, steps] = [0, 0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    const step = Math.abs(values[i] - values[i - 1]);
    if (i % width === 0 || Number.isNaN(step)) continue;
    count++;
    total += values[i];
    squares += values[i] ** 2;
    steps += step;
  }
  const spread = Math.sqrt(squares / count - (total / count) ** 2);
  if (steps / count > Math.max(1, SHADING_ROUGHNESS * spread))
    throw picture('8-bit grey, as rough as a hillshade');
}
