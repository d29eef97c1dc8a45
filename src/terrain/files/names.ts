// What a file's name says of it. The page sorts dropped files by these, before any reader loads.

/** Files that only describe a raster. Overviews and masks are known so as not to be read as one. */
const SIDECAR = /\.(aux\.xml|prj|tfw|tiff?w|wld|ovr|rrd|aux|(tiff?|asc)\.(msk|xml))$/i;
export const READ_RASTER = /\.(tiff?|hgt|asc)(\.gz)?$/i;

const CONVERT = 'Convert it to a GeoTIFF, in QGIS or with: gdal_translate FILE out.tif';

/** Elevation formats that are not read: their endings, first bytes, name and way out. */
const OTHER_FORMATS: readonly (readonly [RegExp, RegExp | null, string, string?])[] = [
  [/\.dt[0-5]$/i, /^UHL1/, 'a DTED tile'],
  [/\.img$/i, /^EHFA_HEADER_TAG/, 'an Erdas Imagine file (.img)'],
  [
    /\.vrt$/i,
    /^\s*(<\?xml[^>]*>\s*)?<VRTDataset/,
    'a GDAL VRT, which only lists other files',
    'Give the files that it lists, or make one GeoTIFF of them: gdal_translate FILE out.tif',
  ],
  [/\.(bil|bip|bsq|flt)$/i, null, 'an Esri binary grid (.bil or .flt, with a .hdr)'],
  [
    /\.hdr$/i,
    null,
    'the header of a binary grid (.bil or .flt)',
    'Convert the grid to a GeoTIFF, in QGIS or with: gdal_translate GRID.bil out.tif',
  ],
  [/\.adf$/i, null, 'an ArcInfo binary grid'],
  [/\.dem$/i, null, 'a USGS DEM'],
  [/\.(nc4?|h5|hdf5?)$/i, /^(CDF[^ -~]|\x89HDF)/, 'a NetCDF or HDF file'],
  [/\.(grd|sdat|sgrd)$/i, /^DS(AA\s|BB|RB)/, 'a Surfer, SAGA or Vertical Mapper grid'],
  [/\.jp2$/i, null, 'a JPEG 2000 file'],
  [
    /\.la[sz]$/i,
    /^LASF/,
    'a lidar point cloud',
    'Make a GeoTIFF of heights from it, in QGIS or PDAL.',
  ],
  [
    /\.(tar|tgz)$/i,
    /^.{257}ustar/s,
    'a tar archive',
    'Unpack it, and give the elevation files in it.',
  ],
  [/\.xyz$/i, null, 'an XYZ list of points'],
];

/** Why a file is not read, and what to do, if it is in a known format. `head` is its start. */
export function otherFormatOf(name: string, head = ''): { name: string; help: string } | undefined {
  const found =
    OTHER_FORMATS.find(([, start]) => start?.test(head)) ??
    OTHER_FORMATS.find(([ending]) => ending.test(name.replace(/\.gz$/i, '')));
  return found && { name: found[2], help: found[3] ?? CONVERT };
}

/** Its header's lines may come in any order. */
export const startsLikeAsciiGrid = (head: string): boolean =>
  /^\s*ncols\s+\d/im.test(head) && /^\s*nrows\s+\d/im.test(head);

export const isSidecar = (name: string): boolean => SIDECAR.test(name);

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** The names that a raster's sidecars would have. */
function sidecarNamesOf(path: string): string[] {
  const whole = path.replace(/\.gz$/i, '');
  const stem = whole.replace(/\.[^.\\/]*$/, '');
  return [
    ...new Set([
      ...[path, whole].flatMap((name) => [`${name}.aux.xml`, `${name}.msk`]),
      ...['prj', 'tfw', 'tifw', 'tiffw', 'wld'].map((ending) => `${stem}.${ending}`),
      `${whole}.prj`,
    ]),
  ];
}

/** Case is ignored, as it is on the systems that most such files come from. */
export function sidecarsAmong<T extends { readonly name: string }>(
  path: string,
  files: readonly T[],
): T[] {
  const names = sidecarNamesOf(path.toLowerCase());
  return files.filter(({ name }) => names.includes(name.toLowerCase()));
}

/** Overviews, and a GIS's own records: nothing in them changes a height. */
export const isIdleSidecar = (name: string): boolean =>
  /\.(ovr|rrd|aux|(tiff?|asc)\.xml)$/i.test(name);

export const straySidecarText = (name: string): string =>
  `${baseName(name)} was not used: it only describes another file. Give it together with the file of the same name.`;
