import { InputError, located, within } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import { newcomers } from '../../plan/stock.ts';
import type { Radio } from '../../plan/types.ts';
import { decodeText } from '../text/decode.ts';
import { readDelimited } from '../text/delimited.ts';
import { essentialsIn } from './datasheet-columns.ts';
import { readDatasheet } from './datasheet.ts';
import type { EquipmentOptions, FoundEquipment } from './found.ts';
import { kindOfText } from './kinds.ts';
import { checkEquipment, readLibrary } from './library.ts';
import { readNsma, readOldNsma } from './nsma.ts';
import { antennaFrom } from './pattern.ts';
import { readPlanet } from './planet.ts';

const PATTERN_READERS = { nsma: readNsma, 'old-nsma': readOldNsma, planet: readPlanet };

async function fromWorkbook(
  stem: string,
  bytes: Uint8Array,
  options: EquipmentOptions,
): Promise<FoundEquipment> {
  const { sheets, notes: hidden } = await (await import('../lists/xlsx.ts')).readSheets(bytes);
  const headed = sheets.filter(({ rows }) =>
    rows.slice(0, 30).some((row) => essentialsIn(row) >= 3),
  );
  const taken = headed.length > 0 ? headed : sheets.slice(0, 1);
  const found = taken.map(({ sheet, rows }) =>
    within(`sheet ${sheet}`, () => readDatasheet(taken.length > 1 ? sheet : stem, rows, options)),
  );
  const passedOver = sheets
    .filter((sheet) => !taken.includes(sheet))
    .map(({ sheet }) => `Sheet ${sheet} is not used: it has no modes.`);
  return {
    radios: found.flatMap(({ radios }) => radios),
    antennas: [],
    hasBothFigures: found.some(({ hasBothFigures }) => hasBothFigures),
    notes: [...new Set(found.flatMap(({ notes }) => notes)), ...passedOver, ...hidden],
  };
}

function fromText(stem: string, text: string, options: EquipmentOptions): FoundEquipment {
  if (/^\s*[{[]/.test(text)) return { ...readLibrary(text), notes: [] };
  const kind = kindOfText(text);
  if (kind === 'radio-mobile') {
    throw new InputError(
      'it is a Radio Mobile .ant pattern, which holds no gain or frequency. Use the maker’s NSMA or Planet file, or enter the antenna by its gain.',
    );
  }
  if (kind === 'nsma' || kind === 'old-nsma' || kind === 'planet')
    return antennaFrom(PATTERN_READERS[kind](stem, text));
  return readDatasheet(stem, readDelimited(text), options);
}

/** Reads a library, a plan's equipment, a datasheet or an antenna's pattern. */
export async function readEquipmentFile(
  name: string,
  bytes: Uint8Array,
  options: EquipmentOptions = {},
): Promise<FoundEquipment> {
  const stem = name.replace(/\.\w+$/, '');
  try {
    const decoded = isZip(bytes) ? undefined : decodeText(bytes, options.encoding);
    const found = decoded
      ? fromText(stem, decoded.text, options)
      : await fromWorkbook(stem, bytes, options);
    return {
      ...found,
      ...checkEquipment({ radios: newcomers<Radio>([], found.radios), antennas: found.antennas }),
      notes: decoded?.note ? [decoded.note, ...found.notes] : found.notes,
    };
  } catch (error) {
    throw located(name, error);
  }
}
