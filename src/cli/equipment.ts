import type { Entry } from '../base/archive.ts';
import { countsText } from '../explain/equipment.ts';
import type { Grade } from '../formats/equipment/found.ts';
import { readEquipmentFile } from '../formats/equipment/read-equipment.ts';
import { readColumnChoice } from '../formats/text/column-choices.ts';
import { NO_EQUIPMENT, merged } from '../plan/stock.ts';
import type { Equipment } from '../plan/types.ts';
import { noteAll } from './notes.ts';
import { numberOption } from './numbers.ts';

export interface EquipmentFlags {
  readonly figures?: Grade;
  readonly frequencyGhz?: string;
  readonly encoding?: string;
  readonly column?: readonly string[];
}

/** Reads files of equipment, and says what was made of each. */
export async function loadEquipment(
  files: readonly Entry[],
  flags: EquipmentFlags,
): Promise<Equipment> {
  const frequencyGhz = numberOption('frequencyGhz', flags.frequencyGhz);
  let all = NO_EQUIPMENT;
  for (const { name, bytes } of files) {
    const found = await readEquipmentFile(name, bytes, {
      ...flags,
      frequencyGhz,
      columns: flags.column?.map(readColumnChoice),
    });
    const choice =
      found.hasBothFigures && !flags.figures
        ? ['--figures typical takes the typical figures instead.']
        : [];
    noteAll(
      'note',
      [`${countsText(found)}.`, ...found.notes, ...choice].map((text) => `${name}: ${text}`),
      Infinity,
    );
    all = merged(all, found);
  }
  return all;
}
