import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { checkCounts } from '../../plan/check.ts';
import { defined } from '../../plan/lookup.ts';
import { DEFAULT_ANTENNA_HEIGHT_M } from '../../plan/schema.ts';
import { readLatLon } from '../text/coordinates.ts';
import type { DecimalMark } from '../text/numbers.ts';
import { nothingImported, orSkip } from './imported.ts';
import type { Imported, ImportedSite } from './imported.ts';
import { checkLayout } from './columns/layout.ts';
import type { Layout, Rows } from './columns/layout.ts';
import { Row } from './row.ts';

/** The coordinates show which decimal mark the file uses, which settles a height like "1,234". */
function decimalMark(body: Rows, { roles }: Layout): DecimalMark | undefined {
  const columns = (['lat', 'latSeconds'] as const).map((role) => roles.indexOf(role));
  const cells = body.slice(0, 200).flatMap((row) => columns.map((column) => row[column] ?? ''));
  return ([',', '.'] as const).find((mark) =>
    cells.some((cell) => new RegExp(String.raw`\d[${mark}]\d`).test(cell)),
  );
}

/** A list of links names each tower on several rows, and means one site by it. */
function endMaker(
  sites: ImportedSite[],
): (where: string, name: string, position: LonLat, antennaHeightM?: number) => ImportedSite {
  const known = new Map<string, ImportedSite>();
  return (where, name, position, antennaHeightM) => {
    const key = `${name} ${position.join()}`;
    const end = known.get(key) ?? {
      where,
      site: defined({ name: name || undefined, position, antennaHeightM }),
    };
    if (!known.has(key)) sites.push(end);
    known.set(key, end);
    return end;
  };
}

export function importTable(rows: Rows, layout: Layout): Imported {
  checkLayout(layout);
  const { headerRow, roles } = layout;
  const headers = rows[headerRow] ?? [];
  const found = { ...nothingImported(), notes: [...layout.notes] };
  const mark = decimalMark(rows.slice(headerRow + 1), layout);
  const placed = (['lat', 'place', 'easting'] as const).some((role) => roles.includes(role));
  const endAt = endMaker(found.sites);

  const read = (row: Row, where: string): void => {
    const link = { where, name: row.text('name') || undefined, frequencyGhz: row.frequencyGhz() };
    if (roles.includes('farLat')) {
      const [near, far] = [row.position(), readLatLon(row.text('farLat'), row.text('farLon'))];
      const [nearM, farM] = [row.heightM('antenna'), row.heightM('farAntenna')];
      const stops = [
        endAt(where, row.text('from'), near, nearM),
        endAt(where, row.text('to'), far, farM),
      ];
      const [fromM, toM] = [nearM, farM].map(
        (heightM, end) => heightM ?? stops[end].site.antennaHeightM ?? DEFAULT_ANTENNA_HEIGHT_M,
      );
      found.links.push({ ...link, stops, hopHeightsM: [[fromM, toM]] });
    } else if (placed) {
      const site = { where, key: row.text('id') || undefined, site: row.site(row.position()) };
      found.sites.push(site);
      if (row.text('to'))
        found.links.push({ ...link, name: undefined, stops: [site, row.text('to')] });
    } else found.links.push({ ...link, stops: [row.text('from'), row.text('to')] });
  };

  rows.forEach((cells, index) => {
    if (index <= headerRow || !cells.some(Boolean)) return;
    orSkip(found.skipped, `row ${index + 1}`, () => {
      if (headerRow >= 0 && cells.slice(headers.length).some(Boolean)) {
        throw new InputError(
          'It has more cells than the header, so its columns may have slipped. Put quotes round any cell with a comma in it.',
        );
      }
      if (/^((grand |sub ?)?totals?|sum|average|المجموع):?$/i.test(cells.find(Boolean) ?? ''))
        throw new InputError('It is a row of totals.');
      read(new Row(cells, headers, layout, mark), `row ${index + 1}`);
    });
    checkCounts(found.sites.length, found.links.length);
  });
  // If many rows are plainly swapped, those that happen to stay in range are surely swapped too.
  const swapped = found.skipped.filter(({ reason }) => reason.includes('swapped'));
  if (swapped.length > found.sites.length)
    throw new InputError(
      `${swapped[0].where} and most others: ${swapped[0].reason} Correct the headings.`,
    );
  return found;
}
