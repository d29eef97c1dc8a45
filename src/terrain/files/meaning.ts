import { quoted } from '../../base/text.ts';
import { saysEllipsoidal, verticalOfText } from '../placing/vertical.ts';
import type { Vertical } from '../placing/vertical.ts';
import type { HeightUnit } from '../source.ts';
import { heightScaleOf, isScaled } from './height-scale.ts';
import type { Band, HeightScale } from './height-scale.ts';
import { isEllipsoidalName, otherLayerOf } from './other-layers.ts';
import type { Sidecars } from './sidecars.ts';

/** What a raster says of its own values. */
export interface OwnAccount {
  readonly name: string;
  readonly band: Band;
  readonly float32?: boolean;
  readonly vertical?: Vertical;
  /** Its metadata, as words. */
  readonly remarks?: string;
  /** True if its map units are feet. */
  readonly inFeet?: boolean;
}

export interface Meaning extends HeightScale {
  readonly ellipsoidal: boolean;
  readonly notes: readonly string[];
}

const differ = (a?: number, b?: number): boolean =>
  a !== undefined && b !== undefined && !Object.is(Math.fround(a), Math.fround(b));

/** Metadata often tells what the heights were before they were converted. */
const remarksEllipsoidal = (remarks: string): boolean =>
  !/geoid|EGM|orthometric|sea.level/i.test(remarks) &&
  (saysEllipsoidal(remarks) || /^[^=\n]*(vert|height)[^=\n]*=.*ellipsoid/im.test(remarks));

/** As in GDAL, an .aux.xml's nodata value and unit come before a file's own, and its scale after. */
export async function meaningOf(
  own: OwnAccount,
  { aux, prj }: Sidecars,
  userUnit?: HeightUnit,
): Promise<Meaning> {
  const added = aux?.band ?? {};
  const { scale, offset } = isScaled(own.band) ? own.band : added;
  const band: Band = {
    scale,
    offset,
    noData: added.noData ?? own.band.noData,
    unitName: added.unitName ?? own.band.unitName,
    description: added.description ?? own.band.description,
  };
  const verticals = [
    aux?.system ? await verticalOfText(aux.system) : undefined,
    own.vertical,
    prj && (await verticalOfText(prj.text)),
  ].filter((vertical) => vertical !== undefined);
  const systemUnitM = verticals.find(({ unitM }) => unitM)?.unitM;
  const heights = heightScaleOf(band, { userUnit, systemUnitM, float32: own.float32 });
  const ellipsoidal =
    verticals.some((vertical) => vertical.ellipsoidal) ||
    isEllipsoidalName(own.name) ||
    remarksEllipsoidal([own.remarks, aux?.remarks, band.description, band.unitName].join('\n'));
  const layer = otherLayerOf(band.description ?? '');
  const notes = [
    ellipsoidal &&
      'Its heights are above the ellipsoid, which lies up to 100 m from sea level, and are not converted. They will not match typed heights or other terrain: convert them to EGM2008 in your GIS.',
    layer?.sure &&
      `It calls its values ${quoted(band.description)}, which suggests a layer of ${layer.kind}. Check that they are heights.`,
    differ(added.noData, own.band.noData) &&
      `${aux?.name} marks voids with ${added.noData}, which is used in place of the file’s own ${own.band.noData}.`,
    isScaled(added) &&
      (differ(added.scale ?? 1, scale ?? 1) || differ(added.offset ?? 0, offset ?? 0)) &&
      `Its own scale and offset are used. Check them: ${aux?.name} gives others.`,
    own.inFeet &&
      heights.unitFrom === 'assumed' &&
      'Its map units are feet, and it does not state the unit of its heights. They are read as metres: choose feet if they are.',
  ];
  return { ...heights, ellipsoidal, notes: notes.filter((note) => typeof note === 'string') };
}
