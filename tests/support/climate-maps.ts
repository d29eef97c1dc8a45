/** Rows, columns, step, first latitude and first longitude of ITU's maps, by file name. */
const LAYOUTS = {
  'R001.TXT': [1441, 2881, 0.125, -90, -180],
  'DN65m_01d00_v1.txt': [241, 481, 0.75, 90, 0],
  'dndz_01.txt': [121, 241, 1.5, 90, 0],
  'LogK.csv': [721, 1441, 0.25, 90, -180],
  'dN75.csv': [721, 1441, 0.25, 90, -180],
};

/** A made-up map in the layout of ITU's file of that name. */
export function ituMap(name, valueAt) {
  const [rows, columns, step, firstLat, firstLon] = LAYOUTS[name];
  const lines = Array.from({ length: rows }, (_, row) => {
    const lat = firstLat - Math.sign(firstLat) * row * step;
    const cells = Array.from({ length: columns }, (_, column) => {
      const lon = firstLon + column * step;
      return valueAt(lon > 180 ? lon - 360 : lon, lat);
    });
    return name.endsWith('.csv') ? cells.join(',') : `  ${cells.join('  ')}`;
  });
  return { name, bytes: Buffer.from(`${lines.join('\r\n')}\r\n`) };
}
