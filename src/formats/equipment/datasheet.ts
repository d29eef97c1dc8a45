import { InputError, within } from '../../base/errors.ts';
import { addTo } from '../../base/lists.ts';
import { round } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import type { FieldName } from '../../plan/fields.ts';
import { defined } from '../../plan/lookup.ts';
import { radioFrom } from '../../plan/presets.ts';
import type { Mode } from '../../plan/types.ts';
import type { Rows } from '../lists/columns/table.ts';
import { PASTED_NAME } from '../text/pasted.ts';
import { readDelimited, unguarded } from '../text/delimited.ts';
import { isBlank } from '../text/numbers.ts';
import { SHEET_LABELS, columnNotes, sheetColumnsOf } from './datasheet-columns.ts';
import type { SheetRole } from './datasheet-columns.ts';
import { signatureIn, signatureNotes } from './datasheet-signature.ts';
import { numberReader, sheetOf } from './datasheet-table.ts';
import { titleNotes, titleOf } from './datasheet-title.ts';
import type { Title } from './datasheet-title.ts';
import { slugOf } from './found.ts';
import type { EquipmentOptions, FoundEquipment } from './found.ts';

interface Row {
  readonly where: string;
  readonly mode: Mode;
  readonly maker: string;
  readonly model: string;
  readonly frequencyGhz?: number;
  readonly bandwidthMhz?: number;
  readonly price?: number;
  readonly overloadDbm?: number;
}

/** A merged cell leaves these empty under its first row. */
const FILLED_DOWN: readonly SheetRole[] = ['maker', 'model', 'band', 'width'];

function readRows(
  table: Rows,
  { figures: grade = 'guaranteed', columns: choices = [], frequencyGhz: ownGhz }: EquipmentOptions,
): {
  rows: Row[];
  notes: string[];
  hasBothFigures: boolean;
  title: Title;
  above: readonly string[];
} {
  const sheet = sheetOf(table);
  const { columns, hasBothFigures } = sheetColumnsOf(sheet.headings, grade, choices);
  for (const role of ['threshold', 'mbps', 'power'] as const) {
    if (columns[role] === undefined)
      throw new InputError(
        `it has no ${SHEET_LABELS[role]} column. Its headings are ${sheet.headings.filter(Boolean).slice(0, 12).map(quoted).join(', ')}.`,
      );
  }
  if (sheet.lines.length === 0) throw new InputError('it has headings, but no modes under them.');
  const written = titleOf(sheet.above);
  const title: Title = {
    name: written.name,
    frequencyGhz: columns.band === undefined && !ownGhz ? written.frequencyGhz : undefined,
    bandwidthMhz: columns.width === undefined ? written.bandwidthMhz : undefined,
  };
  const readers = new Map<SheetRole, (cell: string) => number>();
  const above = new Map<SheetRole, string>();
  const rows = sheet.lines.map(({ where, cells }) =>
    within(where, (): Row => {
      const text = (role: SheetRole): string => {
        const cell = unguarded(cells[columns[role] ?? -1] ?? '')
          .normalize()
          .replace(/\s+/g, ' ');
        if (cell && FILLED_DOWN.includes(role)) above.set(role, cell);
        return cell || (above.get(role) ?? '');
      };
      const number = (role: SheetRole, field: FieldName): number => {
        const read = readers.get(role) ?? numberReader(sheet, columns[role] ?? -1, field);
        readers.set(role, read);
        return read(text(role));
      };
      const maybe = (role: SheetRole, field: FieldName): number | undefined =>
        isBlank(text(role)) ? undefined : number(role, field);
      const mbps = number('mbps', 'mbps');
      const toleranceDb =
        grade === 'guaranteed' ? (maybe('powerOffset', 'powerToleranceDb') ?? 0) : 0;
      const snrDb = maybe('snr', 'snrDb');
      const mode = defined({
        name: text('name') || `${mbps} Mbit/s`,
        mbps,
        thresholdDbm: number('threshold', 'thresholdDbm'),
        txPowerDbm: number('power', 'txPowerDbm') - toleranceDb,
        snrDb: snrDb && round(snrDb, 2),
        xpifDb: maybe('xpif', 'xpifDb'),
        signature: signatureIn(text, maybe),
      });
      if (mode.txPowerDbm <= mode.thresholdDbm)
        throw new InputError(
          `its transmit power (${mode.txPowerDbm} dBm) is not above its threshold. Are the columns swapped?`,
        );
      return {
        where,
        mode,
        maker: text('maker'),
        model: text('model'),
        frequencyGhz: maybe('band', 'frequencyGhz') ?? title.frequencyGhz,
        bandwidthMhz: maybe('width', 'bandwidthMhz') ?? title.bandwidthMhz,
        price: maybe('price', 'price'),
        overloadDbm: maybe('overload', 'overloadDbm'),
      };
    }),
  );
  const graded = hasBothFigures ? [`These are the ${grade} figures.`] : [];
  return {
    rows,
    title,
    above: sheet.above,
    hasBothFigures,
    notes: [
      ...graded,
      ...columnNotes(sheet.headings, columns),
      ...signatureNotes(
        columns,
        rows.map(({ mode }) => mode),
      ),
      ...sheet.notes,
    ],
  };
}

function groupedBy(rows: readonly Row[], keyOf: (row: Row) => string): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) addTo(groups, keyOf(row), row);
  return [...groups.values()];
}

/** The rows of each radio. Some makers give every mode of one radio a model name of its own. */
function byRadio(rows: readonly Row[]): Row[][] {
  return groupedBy(rows, (row) => `${row.maker} ${row.frequencyGhz} ${row.bandwidthMhz}`).flatMap(
    (alike) => {
      const byModel = groupedBy(alike, (row) => row.model);
      const distinctModes = new Set(alike.map(({ mode }) => mode.name)).size === alike.length;
      const namedByMode = alike.some(({ model, mode }) => model.includes(mode.name));
      return byModel.length === alike.length && distinctModes && namedByMode ? [alike] : byModel;
    },
  );
}

function modesIn(rows: readonly Row[]): Mode[] {
  rows.forEach(({ where, mode }, index) => {
    const first = rows.find((row) => row.mode.name === mode.name);
    if (first !== rows[index])
      throw new InputError(
        `${where}: the mode ${quoted(mode.name)} is in ${first?.where} too. Add a column for the band, the width or the model that tells them apart.`,
      );
  });
  return rows.map(({ mode }) => mode);
}

/** Two codings of one modulation may be this far out of order. */
const ORDER_SLACK_DB = 1;

/** A dropped digit or a shifted column shows as a faster mode that needs less signal. */
function orderNotes(rows: readonly Row[]): string[] {
  return rows
    .flatMap(({ where, mode }) => {
      const slower = rows.find(
        (row) =>
          row.mode.mbps < mode.mbps && row.mode.thresholdDbm > mode.thresholdDbm + ORDER_SLACK_DB,
      );
      return slower
        ? `Check: ${where} has ${quoted(mode.name)} faster than ${quoted(slower.mode.name)}, yet with a lower threshold.`
        : [];
    })
    .slice(0, 3);
}

function sharedModel(rows: readonly Row[]): string {
  let model = rows[0].model;
  while (!rows.every((row) => row.model.startsWith(model)))
    model = model.replace(/[\s_-]*[^\s_-]*$/, '');
  return model;
}

/** A radio for each model, band and width of a table. `name` is for those that name no model. */
export function readDatasheet(
  name: string,
  table: Rows,
  options: EquipmentOptions,
): FoundEquipment {
  const { rows, notes, hasBothFigures, title: written, above } = readRows(table, options);
  // A file's name is one that the user chose.
  const unnamed = name === PASTED_NAME ? (written.name ?? 'Pasted radio') : name;
  const groups = byRadio(rows);
  const radios = groups.map((own) => {
    const [{ maker, bandwidthMhz, frequencyGhz = options.frequencyGhz }] = own;
    if (frequencyGhz === undefined)
      throw new InputError(
        `${own[0].where} names no band. Add a column for it, or give the frequency (--frequency-ghz).`,
      );
    const [prices, overloadsDbm] = [
      own.flatMap((row) => row.price ?? []),
      own.flatMap((row) => row.overloadDbm ?? []),
    ];
    if (new Set(prices).size > 1)
      throw new InputError(`${own[0].where} and those after it give one radio several prices.`);
    const title = [
      `${maker} ${sharedModel(own) || (maker ? '' : unnamed)}`.trim(),
      `${frequencyGhz} GHz`,
      bandwidthMhz && `${bandwidthMhz} MHz`,
    ]
      .filter(Boolean)
      .join(', ');
    return radioFrom({
      id: slugOf(title),
      name: title,
      frequencyGhz,
      bandwidthMhz,
      price: prices[0],
      overloadDbm: overloadsDbm.length > 0 ? Math.min(...overloadsDbm) : undefined,
      modes: modesIn(own),
    });
  });
  const assumed =
    'Until a hop is given antennas, each radio has the dish that is usual in its band, and 0.5 dB of feeder at each end.';
  return {
    radios,
    antennas: [],
    hasBothFigures,
    notes: [...titleNotes(above, written), ...notes, ...groups.flatMap(orderNotes), assumed],
  };
}

/** One radio's rows, as pasted from a spreadsheet. */
export function readModes(text: string): { modes: Mode[]; notes: string[] } {
  const { rows, notes } = readRows(readDelimited(text), {});
  const radios = byRadio(rows).length;
  if (radios > 1)
    throw new InputError(
      `these rows are of ${radios} radios. Paste one radio’s, or import them as a file.`,
    );
  return { modes: modesIn(rows), notes: [...notes, ...orderNotes(rows)] };
}
