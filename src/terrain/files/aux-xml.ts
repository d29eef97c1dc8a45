import { DOMParser } from '@xmldom/xmldom';
import type { Element } from '@xmldom/xmldom';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { isUsable } from '../placing/affine.ts';
import type { Affine } from '../placing/affine.ts';
import type { Band } from './height-scale.ts';
import { numberOf } from './text.ts';

/** What GDAL and ArcGIS keep of a raster in its .aux.xml. */
export interface Aux {
  readonly band: Band;
  readonly affine?: Affine;
  readonly system?: string;
  /** All its metadata, as words. */
  readonly remarks: string;
}

const childrenOf = (parent: Element | undefined, name: string): Element[] =>
  [...(parent?.children ?? [])].filter((child) => child.tagName.toLowerCase() === name);

const textIn = (parent: Element | undefined, name: string): string | undefined =>
  childrenOf(parent, name).at(0)?.textContent?.trim() || undefined;

function numberIn(parent: Element | undefined, name: string): number | undefined {
  const text = textIn(parent, name);
  if (text === undefined) return undefined;
  const value = numberOf(text);
  if (value === undefined || (name !== 'nodatavalue' && !Number.isFinite(value)))
    throw new InputError(`its ${name.replace('value', ' value')}, ${quoted(text)}, is no number.`);
  return value;
}

function rootOf(text: string): Element {
  try {
    const onError = (level: string): void => {
      if (level !== 'warning') throw new Error(level);
    };
    const root = new DOMParser({ onError }).parseFromString(text, 'text/xml').documentElement;
    if (root?.tagName === 'PAMDataset') return root;
  } catch {
    // It is refused below.
  }
  throw new InputError(
    'it is damaged or of another kind, and may have said which values are voids. Copy it again, or take it away.',
  );
}

function affineOf(text: string): Affine {
  const values = text.split(',').map((part) => numberOf(part.trim()) ?? NaN);
  const [c, a, b, f, d, e] = values;
  if (values.length === 6 && isUsable([a, b, c, d, e, f])) return [a, b, c, d, e, f];
  throw new InputError(`its transform, ${quoted(text)}, is not six numbers that place a grid.`);
}

export function readAux(text: string): Aux {
  const root = rootOf(text);
  const all = (name: string): Element[] => [...root.getElementsByTagName(name)];
  const band = childrenOf(root, 'pamrasterband').find((each) => each.getAttribute('band') === '1');
  const transform = textIn(root, 'geotransform');
  if (!transform && all('TargetGCPs').length > 0) {
    throw new InputError(
      'it moves the file by control points, which Shamal does not apply. Apply them: gdalwarp in.tif out.tif',
    );
  }
  // ArcGIS keeps the system within a transform of its own.
  const esriSystem = all('GeodataXform').map((form) =>
    textIn(childrenOf(form, 'spatialreference').at(0), 'wkt'),
  );
  return {
    band: {
      noData: numberIn(band, 'nodatavalue'),
      scale: numberIn(band, 'scale'),
      offset: numberIn(band, 'offset'),
      unitName: textIn(band, 'unittype'),
      description: textIn(band, 'description'),
    },
    affine: transform === undefined ? undefined : affineOf(transform),
    system: textIn(root, 'srs') ?? esriSystem.at(0),
    remarks: all('MDI')
      .map((item) => `${item.getAttribute('key')}=${item.textContent}`)
      .join('\n'),
  };
}
