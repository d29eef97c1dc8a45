import { InputError } from '../../base/errors.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { US_FOOT_M } from '../placing/vertical.ts';
import { plausibleM } from '../source.ts';
import type { ElevationFile, HeightUnit } from '../source.ts';

/** What a file, or its sidecar, says of its stored numbers. */
export interface Band {
  readonly noData?: number;
  readonly scale?: number;
  readonly offset?: number;
  readonly unitName?: string;
  readonly description?: string;
}

/** What a file's stored numbers mean. */
export interface HeightScale extends Pick<ElevationFile, 'unit' | 'unitFrom'> {
  readonly scaled: boolean;
  /** True for numbers that `toMetres` would leave as they are. */
  areMetres(stored: ArrayLike<number>): stored is Int16Array;
  toMetres(stored: ArrayLike<number>): Float32Array;
}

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

function namedUnitM(name = ''): number | undefined {
  const named = NAMED_UNITS_M.find(([pattern]) => pattern.test(name));
  if (named || /^(|unknown|unspecified|none|elevation|height)$/i.test(name)) return named?.[1];
  throw new InputError(
    `its values are in ${quoted(name)}, which is not a known unit of height. Use an elevation model in metres or feet.`,
  );
}

/** False if all are surely heights. It takes two at a time, and passes only -1,024 to 7,167. */
function anyUnusual(stored: Int16Array, noData: number): boolean {
  if (stored.length % 8 || stored.byteOffset % 4 || (noData > -1100 && noData < 7200)) return true;
  const twos = new Int32Array(stored.buffer, stored.byteOffset, stored.length / 2);
  let bits = 0;
  const UP = 0x04000400;
  for (let i = 0; i < twos.length; i += 4)
    bits |= (twos[i] + UP) | (twos[i + 1] + UP) | (twos[i + 2] + UP) | (twos[i + 3] + UP);
  return (bits & 0xe000e000) !== 0;
}

export const isScaled = ({ scale = 1, offset = 0 }: Band): boolean => scale !== 1 || offset !== 0;

/** `systemUnitM` is the unit of its vertical coordinate system. */
export function heightScaleOf(
  band: Band,
  {
    userUnit,
    systemUnitM,
    float32,
  }: { userUnit?: HeightUnit; systemUnitM?: number; float32?: boolean },
): HeightScale {
  const { scale = 1, offset = 0 } = band;
  const scaled = isScaled(band);
  const userUnitM = userUnit && (userUnit === 'ft' ? METRES_PER_FOOT : 1);
  const unitM = userUnitM ?? namedUnitM(band.unitName) ?? systemUnitM;
  const noData = float32 ? Math.fround(band.noData ?? NaN) : (band.noData ?? NaN);
  return {
    unit: Math.abs((unitM ?? 1) - METRES_PER_FOOT) < 0.001 ? 'ft' : 'm',
    unitFrom: userUnit ? 'user' : unitM ? 'file' : 'assumed',
    scaled,
    areMetres: (stored): stored is Int16Array =>
      !scaled && (unitM ?? 1) === 1 && stored instanceof Int16Array && !anyUnusual(stored, noData),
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
