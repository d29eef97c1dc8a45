// A download's other layers have the size, place and tags of its heights. Only names tell them apart.
import { baseName } from './names.ts';

type Table = readonly (readonly [RegExp, string])[];

/** Producers' codes that are no ordinary word, and so count wherever they stand. */
const CODES: Table = [
  [/^hem$/, 'height error'], // Copernicus, TanDEM-X
  [/^(wbm|wam|swb)$/, 'water mask'], // Copernicus, TanDEM-X, NASADEM
  [/^edm$/, 'editing mask'], // Copernicus, TanDEM-X
  [/^flm$/, 'filling mask'], // Copernicus
  [/^(msk|lsm|ipm|bitmask|datamask|matchtag)$/, 'mask'], // ALOS, TanDEM-X, ArcticDEM, REMA
  [/^(num|numnc|stk|countmt)$/, 'count of scenes'], // ASTER, NASADEM, SRTM, ALOS, ArcticDEM
  [/^(mindate|maxdate)$/, 'dates'], // ArcticDEM, REMA
  [/^(hillshade|hillshaded|shadedrelief)$/, 'a hillshade picture'],
];

/** These could be part of a place's name, so they count only at the end of a model's. */
const WORDS: Table = [
  [
    /^(err|errors?|uncertainty|unc|accuracy|acm|precision|rmse|mad|std|stdev|stddev|hai)$/,
    'height error',
  ],
  [/^(masks?|watermask|com|att|cim)$/, 'mask'],
  [/^(qa|qc|quality|confidence|coherence|cor|flags?)$/, 'quality'],
  [/^(cov|count|density)$/, 'count of scenes'],
  [/^(src|source|sid|tid|date)$/, 'sources'], // Copernicus, ETOPO, GEBCO
  [/^(amp|am2|inc|ls|hh|hv|vv|vh|intensity|ortho)$/, 'radar or photo image'],
  [/^(ql|browse|preview|quicklook|thumb|thumbnail)$/, 'preview'],
  [/^(slope|aspect|curvature|planc|profc|roughness)$/, 'slope or shape'],
  [/^(shade|hs)$/, 'a hillshade picture'],
  [/^(dcm|diff|difference)$/, 'change of height'], // TanDEM-X
  [/^(dir|upa|upg|wth|hnd)$/, 'drainage'], // MERIT Hydro
];

const HEIGHTS = /^([egi]?dem|dsm|dtm|hgt|elv|elev|elevation|heights?)\d*m?$/;
const PRODUCT =
  /copernicus|^cop\d|tdm1|tandem|astgtm|astwbd|aster|alpsml|aw3d|alos|^ap_\d|nasadem|srtm|gmted|gebco|etopo|arcticdem|rema_|setsm|merit|[ns]\d{2,3}_?[ew]\d{3}|^\d\d_\d\d_.*\dm_v\d/;
/** What is added to a name as a file is versioned, cut and copied. */
const AFTERWORD =
  /^(v?\d+[a-z]?|(doy|aid|utm|epsg|wgs)\d*[ns]?|([nsew]\d+)+|clip(ped)?|crop(ped)?|mosaic|merged?|copy|cog|map|layer|tiff?|asc|gz)$/;

export interface OtherLayer {
  readonly kind: string;
  /** False if the name may only be that of a place, as in "North Slope". */
  readonly sure: boolean;
}

const kindIn = (table: Table, word: string): string | undefined =>
  table.find(([pattern]) => pattern.test(word))?.[1];

/** What a raster holds, if its path says that it is not heights. */
export function otherLayerOf(path: string): OtherLayer | undefined {
  const name = baseName(path).toLowerCase();
  const words = name.split(/[^\p{L}\d]+/u).filter((word) => word && !AFTERWORD.test(word));
  // The last word that says what it holds decides: dem_slope is a slope, north_slope_dem is heights.
  const lastHeights = words.findLastIndex((word) => HEIGHTS.test(word));
  const after = words.slice(lastHeights + 1);
  const coded = after.map((word) => kindIn(CODES, word)).findLast(Boolean);
  if (coded) return { kind: coded, sure: true };
  if (/gmted_std\d/.test(name)) return { kind: 'spread of heights', sure: true };
  const worded = after.map((word) => kindIn(WORDS, word));
  const ofModel = lastHeights >= 0 || PRODUCT.test(name) || words.length === 1;
  const last = worded.at(-1);
  if (last && ofModel) return { kind: last, sure: true };
  if (/(^|[\\/])(AUXFILES|PREVIEW)[\\/][^\\/]*$/.test(path))
    return { kind: last ?? 'auxiliary', sure: true };
  const doubted = worded.findLast(Boolean);
  return doubted ? { kind: doubted, sure: false } : undefined;
}

/** Products that are published as heights above the ellipsoid, and names that say so. */
export const isEllipsoidalName = (name: string): boolean =>
  !/egm|geoid|msl|orthometric/i.test(name) &&
  /TDM1_I?DEM_|TDM1_EDEM.*_W84|^SETSM_|^AP_\d+_.*\.dem\.|^\d\d_\d\d_.*\dm_v\d.*_dem|ellips|(SRTM_?GL1|AW3D30)_E\b|(?<![a-z])hae(?![a-z])/i.test(
    name,
  );
