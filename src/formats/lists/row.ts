import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { round } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { FIELDS, checkField } from '../../plan/fields.ts';
import type { FieldName } from '../../plan/fields.ts';
import type { Members } from '../../plan/types.ts';
import { readLatLon, readPosition } from '../text/coordinates.ts';
import { unguarded } from '../text/delimited.ts';
import { ifAny } from '../text/json.ts';
import { isBlank, readNumber } from '../text/numbers.ts';
import type { DecimalMark } from '../text/numbers.ts';
import { readAmount } from './columns/amounts.ts';
import { isEndQuantity, placesEnd, roleAt } from './columns/roles.ts';
import type { End, EndQuantity, Role } from './columns/roles.ts';
import type { Column, Layout, Rows } from './columns/table.ts';
import { DEGREES, unitWritten, unitsOf } from './columns/units.ts';
import type { Unit } from './columns/units.ts';
import { wordsOf } from './columns/words.ts';

/** These have a role, and are worth keeping as they were written too. */
const ALSO_KEPT = /^(radio|antennaModel|farAntennaModel|direction|length|linkId)$/;

interface Source extends Column {
  readonly index: number;
  readonly words: string;
  readonly stated?: Unit;
}

/** A layout made ready to read rows by. */
export class RowReader {
  readonly layout: Layout;
  readonly roles: readonly (Role | null)[];
  readonly mark: DecimalMark | undefined;
  readonly #sources = new Map<Role, Source>();
  readonly #names: readonly string[];

  constructor(layout: Layout, body: Rows) {
    this.layout = layout;
    this.roles = layout.columns.map(({ role }) => role);
    layout.columns.forEach((column, index) => {
      const { role, heading, unit, shared } = column;
      if (!role) return;
      const stated = unitsOf(role).find(({ id }) => id === unit);
      const source = { ...column, index, words: wordsOf(heading), stated };
      this.#sources.set(role, source);
      if (shared && isEndQuantity(role)) this.#sources.set(roleAt(1, role), source);
    });
    const headings = layout.columns.map(({ heading }, index) => heading || `column ${index + 1}`);
    this.#names = headings.map((name, index) =>
      headings.indexOf(name) < index ? `${name} (column ${index + 1})` : name,
    );
    // The coordinates show which decimal mark the file uses, which settles a height like "1,234".
    const angles = (['lat', 'latSeconds'] as const).flatMap((role) =>
      body.slice(0, 200).map((row) => row[this.roles.indexOf(role)] ?? ''),
    );
    this.mark = ([',', '.'] as const).find((mark) =>
      angles.some((cell) => new RegExp(String.raw`\d[${mark}]\d`).test(cell)),
    );
  }

  source(role: Role): Source | undefined {
    return this.#sources.get(role);
  }

  /** What has no role, under names that `taken` does not have. */
  properties(values: readonly unknown[], taken: ReadonlySet<string>): Members | undefined {
    const entries = this.layout.columns.flatMap(({ role, result }, index) => {
      const [name, value] = [this.#names[index], values[index] ?? ''];
      if (result || value === '' || (role && !ALSO_KEPT.test(role))) return [];
      return [[taken.has(name) ? `source_${name}` : name, value] as const];
    });
    return ifAny(Object.fromEntries(entries));
  }
}

/** Spanish and Italian write O for west, and German and Dutch for east. */
function sideOfO(words: string): string {
  if (/\blongitud(ine)?\b/.test(words)) return 'W';
  return /\b(lange|langengrad|lengte)/.test(words) ? 'E' : 'O';
}

/** One row of a table, or one feature's properties, read by role. */
export class Row {
  readonly #reader: RowReader;
  readonly #cells: readonly string[];
  readonly #values: readonly unknown[] | undefined;

  /** `values` are the cells with their own types, where the file has types. */
  constructor(reader: RowReader, cells: readonly string[], values?: readonly unknown[]) {
    this.#reader = reader;
    this.#cells = cells;
    this.#values = values;
  }

  text(role: Role): string {
    return unguarded(this.#cells[this.#reader.source(role)?.index ?? -1] ?? '');
  }

  /** Undefined for a cell that is empty, or says that it is. */
  given(role: Role): string | undefined {
    const text = this.text(role);
    return isBlank(text) ? undefined : text;
  }

  hasUnit(role: Role): boolean {
    return !!this.#reader.source(role)?.stated || /\p{L}/u.test(this.text(role));
  }

  /** In the plan's unit, and in range. */
  amount(role: Role, field: FieldName, text = this.given(role)): number | undefined {
    const source = this.#reader.source(role);
    if (text === undefined || !source) return undefined;
    const written = this.#cells[source.unitColumn ?? -1] ?? '';
    const unit = written ? unitWritten(role, written) : source.stated;
    if (written && !unit) throw new InputError(`The unit ${quoted(written)} is not known.`);
    const mark = this.#values ? '.' : this.#reader.mark;
    const value = readAmount(role, text, unit, mark);
    if (Number.isNaN(value))
      throw new InputError(`${FIELDS[field].label} ${quoted(text)} cannot be read as one number.`);
    return checkField(field, round(value, 4), text);
  }

  /** NaN where it cannot be read, for a figure that no result rests on. */
  looseAmount(role: Role): number {
    return readAmount(role, this.text(role), this.#reader.source(role)?.stated, this.#reader.mark);
  }

  places(end: End): boolean {
    return placesEnd(this.#reader.roles, end);
  }

  #angle(end: End, axis: 'lat' | 'lon'): string {
    const { words = '', stated } = this.#reader.source(roleAt(end, axis)) ?? {};
    const written = this.text(roleAt(end, axis));
    const [, before, digits, after] =
      /^([NSEW]?)\s*([+-]?\d+[.,]?\d*)\s*([NSEWO]?)$/i.exec(written) ?? [];
    const unpacked =
      digits && stated && stated !== DEGREES && stated.convert(Number(digits.replace(',', '.')));
    if (Number.isNaN(unpacked))
      throw new InputError(`${quoted(written)} cannot be read as ${stated?.label}.`);
    const parts = [
      typeof unpacked === 'number' ? `${unpacked.toFixed(9)}${before}${after}` : written,
      this.text(roleAt(end, `${axis}Minutes`)),
      this.text(roleAt(end, `${axis}Seconds`)),
    ]
      .join(' ')
      .trim();
    // A heading such as "Longitude (W)" gives the hemisphere for cells that do not.
    const sides = words.replace(/\b(e w|w e|n s|s n)\b|east west|north south|\bd m s\b/, '');
    const headed =
      /^[^\p{L}+-]+$/u.test(parts) &&
      (axis === 'lat' ? /\b(s|south|sur|sud)\b/ : /\b(w|west|oeste|ouest)\b|\bo$/).exec(sides)?.[0];
    const text = `${parts} ${this.text(roleAt(end, `${axis}Side`)) || headed || ''}`.trim();
    return axis === 'lon'
      ? text.replace(/(?<=[^\p{L}])O$|(?<=[^\p{L}\d])o$|^O(?=\s*\d)/u, sideOfO(words))
      : text;
  }

  position(end: End): LonLat {
    const at = (name: EndQuantity): Role => roleAt(end, name);
    if (this.#reader.source(at('lat')))
      return readLatLon(this.#angle(end, 'lat'), this.#angle(end, 'lon'));
    if (this.#reader.source(at('easting'))) {
      const metres = (role: Role): number =>
        readNumber(this.text(role).replace(/\s*m\s*[ENS]?$/i, ''), this.#reader.mark ?? '.');
      const [zone, band] = (['zone', 'band'] as const).map((name) =>
        this.#reader.source(at(name)) ? at(name) : name,
      );
      const side = /hemisphere/.test(this.#reader.source(band)?.words ?? '')
        ? this.text(band).replace(/^s$/i, 'south')
        : this.text(band);
      return readPosition(
        `${this.text(zone)} ${side} ${metres(at('easting'))} ${metres(at('northing'))}`,
      );
    }
    const [text, words] = [this.text(at('place')), this.#reader.source(at('place'))?.words ?? ''];
    const lonFirst = /\b(lon|lng|long|longitude)\b.*\blat/.test(words) && !/[NSEW]/i.test(text);
    return readPosition(lonFirst ? `lon ${text} lat` : text);
  }

  properties(taken: ReadonlySet<string>): Members | undefined {
    return this.#reader.properties(this.#values ?? this.#cells.map(unguarded), taken);
  }
}
