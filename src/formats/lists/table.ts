import { InputError } from '../../base/errors.ts';
import { addTo } from '../../base/lists.ts';
import { checkCounts } from '../../plan/check.ts';
import { defined } from '../../plan/lookup.ts';
import { isTurned } from './columns/header.ts';
import { locates, namesEnd, placesEnd } from './columns/roles.ts';
import type { End, Role } from './columns/roles.ts';
import type { Layout, Rows } from './columns/table.ts';
import { Doubts, nothingImported, orSkip } from './imported.ts';
import type { Imported, ImportedLink, Stop } from './imported.ts';
import { endFigures, heightsOf, hopFigures, linkOfRow, siteOfRow } from './row-parts.ts';
import type { Line } from './row-parts.ts';
import { Row, RowReader } from './row.ts';

const TOTALS = /^((grand |sub ?)?totals?|sum|average|المجموع):?$/i;

function checkRoles(roles: readonly (Role | null)[], rows: Rows): void {
  if (isTurned(rows))
    throw new InputError(
      'its headings run down the first column. Turn the table, so that each site or link is a row.',
    );
  if (!locates(roles))
    throw new InputError(
      'no columns of coordinates were found. Head them Latitude and Longitude, or say which they are.',
    );
  if (roles.includes('easting') && !roles.includes('lat') && !roles.includes('zone'))
    throw new InputError(
      'its eastings and northings have no UTM zone. Add a column Zone, such as 38N, or give latitudes and longitudes.',
    );
}

function stopOf(line: Line, end: End, [nameRole, idRole]: readonly [Role, Role]): Stop {
  const { row } = line;
  const [name, key] = [row.text(nameRole) || undefined, row.text(idRole) || undefined];
  if (!row.places(end)) return { by: 'name', name, key };
  const site = defined({ name: name ?? key, position: row.position(end), ...heightsOf(line, end) });
  return { by: 'place', key, site };
}

const NEAR = ['from', 'fromId'] as const;
const FAR = ['to', 'toId'] as const;

/** Shamal's list of hops has a row for each, and a link's hops follow one another. */
function chained(links: readonly ImportedLink[]): ImportedLink[] {
  const whole: ImportedLink[] = [];
  for (const link of links) {
    const last = whole.at(-1);
    if (last?.key !== undefined && last.key === link.key)
      whole[whole.length - 1] = {
        ...last,
        stops: [...last.stops, link.stops[1]],
        hops: [...last.hops, ...link.hops],
      };
    else whole.push(link);
  }
  return whole;
}

/** Some lists give each end of a link a row of its own, under the link's name. */
function pairRows(lines: readonly Line[], found: Imported): void {
  const byLink = new Map<string, Line[]>();
  for (const line of lines) {
    const key = line.row.text('linkId') || line.row.text('link');
    addTo(byLink, key, line);
  }
  for (const [key, ends] of byLink) {
    const where = ends
      .slice(0, 4)
      .map((line) => line.where)
      .join(' and ');
    orSkip(found.skipped, where, () => {
      if (!key || ends.length !== 2)
        throw new InputError('A link needs two rows under its name, one for each end.');
      const [near, far] = ends;
      const hop = {
        ...hopFigures(far),
        ...hopFigures(near),
        ends: [endFigures(near, 0), endFigures(far, 0)] as const,
      };
      const stops = ends.map((line) => stopOf(line, 0, ['name', 'id']));
      found.links.push({
        ...linkOfRow(near),
        locked: linkOfRow(near).locked || linkOfRow(far).locked,
        where,
        name: near.row.text('link') || key,
        stops,
        hops: [hop],
      });
    });
  }
  found.notes.push('Two rows under one link’s name are read as its two ends.');
}

export function importTable(rows: Rows, layout: Layout): Imported {
  const { firstRow, columns } = layout;
  const reader = new RowReader(layout, rows.slice(firstRow, firstRow + 200));
  const { roles } = reader;
  checkRoles(roles, rows);
  const [found, doubts, halves]: [Imported, Doubts, Line[]] = [nothingImported(), new Doubts(), []];
  const twoEnds = placesEnd(roles, 1) || !placesEnd(roles, 0);
  const rowPerEnd =
    !twoEnds && !namesEnd(roles, 1) && (roles.includes('link') || roles.includes('linkId'));
  const isOwn = columns.some(({ result }) => result);

  const read = (line: Line): void => {
    const { row, where } = line;
    if (rowPerEnd) return void halves.push(line);
    if (twoEnds) {
      const link = {
        ...linkOfRow(line),
        stops: [stopOf(line, 0, NEAR), stopOf(line, 1, FAR)],
        hops: [hopFigures(line)],
      };
      return void found.links.push(
        isOwn ? { ...link, name: row.text('link') || undefined, properties: undefined } : link,
      );
    }
    const site = {
      where,
      key: row.text('id') || row.text('fromId') || undefined,
      site: siteOfRow(line, row.position(0)),
    };
    found.sites.push(site);
    if (row.given('to') ?? row.given('toId')) {
      const stops = [{ by: 'row', row: site } as const, stopOf(line, 1, FAR)];
      found.links.push({
        ...linkOfRow(line),
        name: undefined,
        properties: undefined,
        stops,
        hops: [hopFigures(line)],
      });
    }
  };

  rows.forEach((cells, index) => {
    if (index < firstRow || !cells.some(Boolean)) return;
    const where = `row ${index + 1}`;
    orSkip(found.skipped, where, () => {
      if (firstRow > 0 && cells.slice(columns.length).some(Boolean)) {
        throw new InputError(
          'It has more cells than the header, so its columns may have slipped. Put quotes round any cell with a comma in it.',
        );
      }
      if (TOTALS.test(cells.find(Boolean) ?? '')) throw new InputError('It is a row of totals.');
      read({ row: new Row(reader, cells), where, doubts });
    });
    checkCounts(found.sites.length, found.links.length);
  });
  if (rowPerEnd) pairRows(halves, found);
  // If many rows are plainly swapped, those that happen to stay in range are surely swapped too.
  const swapped = found.skipped.filter(({ reason }) => reason.includes('swapped'));
  if (swapped.length > Math.max(found.sites.length, found.links.length))
    throw new InputError(
      `${swapped[0].where} and most others: ${swapped[0].reason} Correct the headings.`,
    );
  return { ...found, links: isOwn ? chained(found.links) : found.links, warnings: doubts.texts };
}
