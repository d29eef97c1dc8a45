import readWorkbook from 'read-excel-file/universal';
import { InputError, messageOf } from '../../base/errors.ts';
import type { Rows } from './columns/layout.ts';

const textOf = (cell: unknown): string =>
  cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? '').trim();

export async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; rows: Rows }[]> {
  try {
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(textOf)) }));
  } catch (error) {
    throw new InputError(
      `the workbook cannot be read (${messageOf(error)}). Save it again as .xlsx or CSV.`,
    );
  }
}
