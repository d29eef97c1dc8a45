import { InputError, within } from '../base/errors.ts';
import type { LonLat } from '../base/geo.ts';
import { round } from '../base/math.ts';
import { quoted } from '../base/text.ts';
import { decodeText } from '../formats/text/decode.ts';
import { readNumber } from '../formats/text/numbers.ts';
import { checkField } from '../plan/fields.ts';
import { readInput } from './files.ts';
import { noteTiles, openSurvey } from './terrain.ts';
import type { TerrainFlags } from './terrain.ts';

/** A blank line asks nothing, and gets a blank line back so that answers stay in step. */
function positionOf(line: string): LonLat {
  const bare = line
    .replaceAll('"', '')
    .replace(/[\s,;]+$/, '')
    .trim();
  if (bare === '') return [NaN, NaN];
  // Beside a semicolon or a tab, a comma can only be the decimal mark.
  const parts = /[;\t]/.test(bare)
    ? bare.split(/[;\t]/).map((part) => readNumber(part.replace(',', '.')))
    : bare.split(/\s*[, ]\s*/).map((part) => readNumber(part));
  if (parts.length !== 2 || parts.includes(NaN))
    throw new InputError(`${quoted(line)} is not "lon,lat".`);
  return [checkField('longitude', parts[0]), checkField('latitude', parts[1])];
}

export async function elevation(flags: TerrainFlags): Promise<void> {
  if (!flags.dem && !flags.online)
    throw new InputError('give an elevation file with --dem FILE, or use --online.');
  const survey = await openSurvey(flags);
  const bytes = await readInput('-');
  if (bytes.every((byte) => byte <= 32)) return;
  const lines = within('standard input', () => decodeText(bytes))
    .text.replace(/\r?\n$/, '')
    .split(/\r\n?|\n/);
  const positions = lines.map((line, index) => within(`line ${index + 1}`, () => positionOf(line)));
  const heightsM = await survey.surface.heightsM(positions);
  process.stdout.write(
    Array.from(heightsM, (heightM) => `${Number.isNaN(heightM) ? '' : round(heightM, 3)}\n`).join(
      '',
    ),
  );
  noteTiles(survey);
}
