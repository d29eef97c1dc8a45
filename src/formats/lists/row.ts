import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { METRES_PER_FOOT, round } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { FIELDS, checkField } from '../../plan/fields.ts';
import { defined } from '../../plan/lookup.ts';
import { siteSchema } from '../../plan/schema.ts';
import type { NewSite } from '../../plan/site-edits.ts';
import { SITE_RESULTS } from '../plan/result-properties.ts';
import { readLatLon, readPosition } from '../text/coordinates.ts';
import { unguarded } from '../text/delimited.ts';
import { ifAny } from '../text/json.ts';
import { isBlank, plainText, readNumber } from '../text/numbers.ts';
import type { DecimalMark } from '../text/numbers.ts';
import type { Layout } from './columns/layout.ts';
import { inFeet, wordsOf } from './columns/roles.ts';
import type { Role } from './columns/roles.ts';

/** One row of a table, or one feature's properties, read by role. */
export class Row {
  readonly #cells: readonly string[];
  readonly #headers: readonly string[];
  readonly #layout: Layout;
  readonly #mark: DecimalMark | undefined;

  constructor(
    cells: readonly string[],
    headers: readonly string[],
    layout: Layout,
    mark?: DecimalMark,
  ) {
    this.#cells = cells;
    this.#headers = headers;
    this.#layout = layout;
    this.#mark = mark;
  }

  text(role: Role): string {
    return unguarded(this.#cells[this.#layout.roles.indexOf(role)] ?? '');
  }

  #header(role: Role): string {
    return this.#headers[this.#layout.roles.indexOf(role)] ?? '';
  }

  position(): LonLat {
    const has = (role: Role): boolean => this.#layout.roles.includes(role);
    if (has('lat')) {
      const joined = (axis: 'lat' | 'lon'): string => {
        // A heading such as "Longitude (W)" gives the hemisphere for cells that do not.
        const headed = /^[\d.,]+$/.test(this.text(axis))
          ? /\b(w|west|south)\b/.exec(
              wordsOf(this.#header(axis)).replace(/\be w\b|east west|north south/, ''),
            )?.[1]
          : '';
        return [
          this.text(axis),
          this.text(`${axis}Minutes`),
          this.text(`${axis}Seconds`),
          this.text(`${axis}Side`) || headed,
        ]
          .join(' ')
          .trim();
      };
      return readLatLon(joined('lat'), joined('lon'));
    }
    if (has('easting')) {
      const metres = (role: Role): number =>
        readNumber(this.text(role).replace(/\s*m\s*[ENS]?$/i, ''), this.#mark ?? '.');
      const band = /hemisphere/i.test(this.#header('band'))
        ? this.text('band').replace(/^s$/i, 'south')
        : this.text('band');
      return readPosition(
        `${this.text('zone')} ${band} ${metres('easting')} ${metres('northing')}`,
      );
    }
    const words = wordsOf(this.#header('place'));
    const lonFirst =
      /\b(lon|lng|long|longitude)\b.*\blat/.test(words) && !/[NSEW]/i.test(this.text('place'));
    return readPosition(lonFirst ? `lon ${this.text('place')} lat` : this.text('place'));
  }

  heightM(role: 'antenna' | 'farAntenna' | 'ground'): number | undefined {
    const text = plainText(this.text(role));
    if (isBlank(text)) return undefined;
    const field = role === 'ground' ? 'groundM' : 'antennaHeightM';
    const unit = /\s*(?:(ft|feet|foot|['′’]|قدم)|m|met(?:er|re)s?|متر|م)\.?(?:\s*agl)?$/i.exec(
      text,
    );
    const value = readNumber(text.slice(0, unit?.index), this.#mark);
    if (Number.isNaN(value))
      throw new InputError(`${FIELDS[field].label} ${quoted(text)} cannot be read as one number.`);
    const { heightUnit } = this.#layout;
    const feet = unit
      ? unit[1] !== undefined
      : heightUnit
        ? heightUnit === 'ft'
        : inFeet(this.#header(role));
    return checkField(field, feet ? round(value * METRES_PER_FOOT, 4) : value, text);
  }

  frequencyGhz(): number | undefined {
    const text = this.text('frequency');
    const value = readNumber(text.replace(/\s*[gm]hz$/i, ''), this.#mark ?? '.');
    return value > 0
      ? /mhz/i.test(text + this.#header('frequency')) || value > 300
        ? value / 1000
        : value
      : undefined;
  }

  /** `values` are the cells with their own types, where the file has types. */
  site(position: LonLat, values: readonly unknown[] = this.#cells.map(unguarded)): NewSite {
    const others = values.flatMap((value, column) => {
      const name = this.#headers[column] || `column ${column + 1}`;
      if (
        this.#layout.roles[column] ||
        value === '' ||
        value === null ||
        Object.hasOwn(SITE_RESULTS, name)
      )
        return [];
      return [[Object.hasOwn(siteSchema.entries, name) ? `source_${name}` : name, value] as const];
    });
    const properties = ifAny(Object.fromEntries(others));
    return defined({
      position,
      name: this.text('name') || this.text('id') || undefined,
      kind: /^candidate/i.test(this.text('kind')) ? ('candidate' as const) : undefined,
      antennaHeightM: this.heightM('antenna'),
      groundM: this.heightM('ground'),
      foreign: properties && { properties },
    });
  }
}
