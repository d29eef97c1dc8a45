import { InputError } from '../../base/errors.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { count, listed, quoted } from '../../base/text.ts';
import type { HeightUnit } from '../../terrain/source.ts';
import type { JsonObject } from '../text/json.ts';
import { isBlank, plainText, readNumber } from '../text/numbers.ts';

const STOREY_M = 3;
/** No building is taller. */
const TALLEST_M = 1000;
const MOST_LISTED = 12;

// Names by their letters and digits alone. A shapefile cuts them to ten characters.
const HEIGHT =
  /^(?:building|bldg|bld|b|measured|max|mean|avg|est|render)?(?:height|heigh|heig|hgt|ht|hoehe|hohe|hauteur|altura|altezza|hoogte)(?:agl|max)?(m|metres|meters|ft|feet)?$/;
/** OpenStreetMap's roof:height is that of the roof alone, so these need a unit to be the whole. */
const ROOF_HEIGHT = /^(?:roof(?:height|hgt|ht)|heightroof)(m|metres|meters|ft|feet)$/;
/** New York's footprints have feet under this name. */
const NEW_YORK = /^heightroo?f?$/;
const FLOORS =
  /^(?:building|bldg|bld|b|num|no|n|nb|numberof|total)?(?:levels|floors|floor|storeys|stories|storys|etages|geschosse)(?:aboveground|ag|count)?$|^building(l|le|lev)$/;
const NAME = /^(?:building|bldg|bld)?name$|^names(primary)?$/;

export interface HeightOptions {
  /** For heights that state none, in place of what their property's name says. */
  readonly unit?: HeightUnit;
  /** The property that holds heights, in place of the usual ones. */
  readonly heightProperty?: string;
}

interface Column {
  readonly name: string;
  readonly role: HeightUnit | 'floors';
  readonly assumed?: boolean;
  used: number;
}

const lettersOf = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');

function columnOf(name: string, { unit, heightProperty }: HeightOptions): Column | undefined {
  const letters = lettersOf(name);
  const match = HEIGHT.exec(letters) ?? ROOF_HEIGHT.exec(letters);
  const isHeight = match || NEW_YORK.test(letters) || /^building[_:]h$/i.test(name);
  if (heightProperty === undefined ? isHeight : name === heightProperty) {
    const feet = NEW_YORK.test(letters) || /(ft|feet)$/.test(letters);
    const assumed = !unit && !feet && !match?.[1];
    return { name, role: unit ?? (feet ? 'ft' : 'm'), assumed, used: 0 };
  }
  // "floor" alone is as likely the one that something is on.
  const isFloors = FLOORS.test(letters) && letters !== 'floor';
  return isFloors ? { name, role: 'floors', used: 0 } : undefined;
}

/** True for a property that says that its feature is a building. */
export const speaksOfBuildings = (name: string): boolean =>
  columnOf(name, {}) !== undefined || /^(building|bldg)/i.test(name);

/** Null for none, and NaN for what cannot be read. */
function metresOf(value: unknown, role: Column['role']): number | null {
  const scale = role === 'floors' ? STOREY_M : role === 'ft' ? METRES_PER_FOOT : 1;
  if (typeof value === 'number') return value > 0 ? value * scale : null;
  if (value === null || value === undefined) return null;
  if (typeof value !== 'string') return NaN;
  const bare = Number(value);
  if (!Number.isNaN(bare)) return metresOf(bare, role);
  if (isBlank(value)) return null;
  // OpenStreetMap parts several values by semicolons.
  const each = plainText(value)
    .split(';')
    .map((part) => {
      const text = part.trim().toLowerCase();
      const imperial =
        /^([\d.,]+) ?(?:['’′]|ft\.?|feet|foot)(?:[ -]?([\d.]+) ?(?:["”″]|''|in)?)?$/.exec(text);
      if (imperial && role !== 'floors')
        return (readNumber(imperial[1]) + Number(imperial[2] ?? 0) / 12) * METRES_PER_FOOT;
      const metric = /^(.*\d) ?(?:m|metres?|meters?|م)\.?$/.exec(text);
      return metric && role !== 'floors' ? readNumber(metric[1]) : readNumber(text) * scale;
    });
  const mostM = Math.max(...each);
  return mostM <= 0 ? null : mostM;
}

const some = (names: readonly string[]): string =>
  listed([
    ...names.slice(0, MOST_LISTED).map(quoted),
    ...(names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : []),
  ]);

/** Reads heights and names from the properties of one layer, and then says what it did. */
export class HeightReader {
  readonly #columns: Column[];
  readonly #nameProperty: string | undefined;
  readonly #unused: string[];
  #unknown = 0;
  #unreadable = 0;
  #example = '';

  constructor(names: readonly string[], options: HeightOptions) {
    const { heightProperty } = options;
    if (heightProperty !== undefined && !names.includes(heightProperty))
      throw new InputError(
        `it has no property ${quoted(heightProperty)}. It has ${some(names) || 'none'}.`,
      );
    const rank = ({ name, role }: Column): number =>
      role === 'floors' ? 3 : /max/i.test(name) ? 0 : /mean|avg|est|render/i.test(name) ? 2 : 1;
    this.#columns = names
      .flatMap((name) => columnOf(name, options) ?? [])
      .sort((a, b) => rank(a) - rank(b));
    this.#nameProperty = names.find((name) => NAME.test(lettersOf(name)));
    this.#unused = names.filter(
      (name) => name !== this.#nameProperty && !this.#columns.some((each) => each.name === name),
    );
  }

  heightM(properties: JsonObject): number | null {
    for (const column of this.#columns) {
      const value = properties[column.name];
      const heightM = metresOf(value, column.role);
      if (heightM === null) continue;
      if (heightM <= TALLEST_M) {
        column.used++;
        return heightM;
      }
      this.#unreadable++;
      this.#example ||= `${quoted(value)} in ${quoted(column.name)}`;
    }
    this.#unknown++;
    return null;
  }

  name(properties: JsonObject): string | undefined {
    const value = this.#nameProperty === undefined ? undefined : properties[this.#nameProperty];
    // Overture keeps a building's names in an object.
    const name = (value as { primary?: unknown } | null | undefined)?.primary ?? value;
    return (typeof name === 'string' && name.trim()) || undefined;
  }

  get assumesMetres(): boolean {
    return this.#columns.some(({ assumed, used }) => assumed && used > 0);
  }

  /** What was taken as what. */
  get notes(): string[] {
    const taken = this.#columns
      .filter(({ used }) => used > 0)
      .map(({ name, role, assumed, used }) => {
        const meaning =
          role === 'floors'
            ? `floors of ${STOREY_M} m`
            : `height in ${role === 'ft' ? 'feet' : 'metres'}${assumed ? ' unless it says otherwise' : ''}`;
        return `${quoted(name)} is taken as ${meaning} (${count(used, 'building')}).`;
      });
    const idle = this.#columns.filter(({ used }) => used === 0).map(({ name }) => name);
    const unused = [...idle, ...this.#unused];
    return [
      ...taken,
      ...(this.#nameProperty === undefined ? [] : [`${quoted(this.#nameProperty)} is the name.`]),
      ...(unused.length > 0 ? [`Not used: ${some(unused)}.`] : []),
    ];
  }

  get warnings(): string[] {
    const none = this.#columns.every(({ used }) => used === 0);
    return [
      none &&
        'It has no heights, so its buildings block nothing, and are only warned of. Give them a property "height" in metres, or "floors".',
      !none &&
        this.#unknown > 0 &&
        `${count(this.#unknown, 'building is', 'buildings are')} of unknown height.`,
      this.#unreadable > 0 &&
        `${count(this.#unreadable, 'value is', 'values are')} not a building’s height, such as ${this.#example}.`,
    ].filter((text) => typeof text === 'string');
  }
}
