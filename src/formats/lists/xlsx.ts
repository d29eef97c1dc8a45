import readWorkbook from 'read-excel-file/universal';
import { unzip } from '../../base/archive.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { Rows } from './columns/table.ts';

export interface Sheet {
  readonly sheet: string;
  readonly rows: Rows;
  readonly hidden: boolean;
  readonly hasHiddenRows: boolean;
  /** The merged cells, by column and row from 0. */
  readonly merges: readonly (readonly [left: number, top: number, right: number, bottom: number])[];
}

const textOf = (cell: unknown): string =>
  cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? '').trim();

const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(String.raw`<(\w+:)?${name}\s[^>]*>`, 'g')) ?? [];
const attribute = (tag: string, name: string): string =>
  new RegExp(String.raw`\s(?:\w+:)?${name}=["']([^"']*)`).exec(tag)?.[1] ?? '';

function cellAt(reference: string): [column: number, row: number] {
  const letters = [...reference.replace(/[\d$]/g, '')];
  return [
    letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
    Number(reference.replace(/\D/g, '')) - 1,
  ];
}

/** What the workbook's reader leaves out, for each sheet in order. */
function looksOf(bytes: Uint8Array): Omit<Sheet, 'sheet' | 'rows'>[] {
  const parts = unzip(
    bytes,
    /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]*\.xml)$/,
  );
  const xml = (name: string): string =>
    new TextDecoder().decode(parts.find((part) => part.name === name)?.bytes);
  const relations = tags(xml('workbook.xml.rels'), 'Relationship');
  return tags(xml('workbook.xml'), 'sheet').map((sheet) => {
    const relation = relations.find((tag) => attribute(tag, 'Id') === attribute(sheet, 'id')) ?? '';
    const own = xml(attribute(relation, 'Target').replace(/.*\//, ''));
    return {
      hidden: /hidden/i.test(attribute(sheet, 'state')),
      hasHiddenRows: tags(own, 'row').some((tag) => /^(1|true)$/.test(attribute(tag, 'hidden'))),
      merges: tags(own, 'mergeCell').map((tag) => {
        const [first, last = first] = attribute(tag, 'ref').split(':');
        return [...cellAt(first), ...cellAt(last)] as const;
      }),
    };
  });
}

/** The sheets that hold something and are on show, with a note for each that is hidden. */
export async function readSheets(bytes: Uint8Array): Promise<{ sheets: Sheet[]; notes: string[] }> {
  let all: Sheet[];
  try {
    const [read, looks] = [await readWorkbook(new Uint8Array(bytes).buffer), looksOf(bytes)];
    all = read
      .map(({ sheet, data }, at) => ({
        ...looks[at],
        sheet,
        rows: data.map((row) => row.map(textOf)),
      }))
      .filter(({ rows }) => rows.length > 0);
  } catch (error) {
    throw new InputError(
      `the workbook cannot be read (${messageOf(error)}). Save it again as .xlsx or CSV.`,
    );
  }
  const sheets = all.filter(({ hidden }) => !hidden);
  if (sheets.length === 0)
    throw new InputError(
      all.length > 0
        ? 'all that the workbook holds is on hidden sheets. Unhide the one that you mean.'
        : 'the workbook is empty.',
    );
  const notes = all.flatMap(({ sheet, hidden, hasHiddenRows }) =>
    hidden
      ? `Sheet ${sheet} is hidden, and is not read.`
      : hasHiddenRows
        ? `Sheet ${sheet} has hidden rows, and they are read with the rest.`
        : [],
  );
  return { sheets, notes };
}

/** The rows, with a merged cell's text in each cell that it covers. */
export function filledRows({ rows, merges }: Sheet): Rows {
  const filled = rows.map((row) => [...row]);
  for (const [left, top, right, bottom] of merges)
    for (const row of filled.slice(top, bottom + 1))
      row.fill(rows[top][left] ?? '', left, right + 1);
  return filled;
}
