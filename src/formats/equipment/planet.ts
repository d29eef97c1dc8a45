import { InputError } from '../../base/errors.ts';
import { round } from '../../base/math.ts';
import { FIELDS, checkField } from '../../plan/fields.ts';
import { readNumber } from '../text/numbers.ts';
import { DBD_DB, cutOf, linesOf, pointOf } from './pattern.ts';
import type { PatternFile } from './pattern.ts';

/** The format gives one frequency. A pattern holds for about this much either side of it. */
const BAND_SHARE = 0.1;

/** Planet, or MSI: keys and values, then a horizontal and a vertical cut of positive losses. */
export function readPlanet(fileName: string, text: string): PatternFile {
  const keys = new Map<string, string>();
  const blocks: { key: string; line: number; stated: number; points: [number, number][] }[] = [];
  for (const line of linesOf(text).filter((each) => each.text)) {
    const [, key, value] = /^([a-z_]+)[\s:;,]*(.*?)[\s;,]*$/i.exec(line.text) ?? [];
    if (/^(horizontal|vertical)$/i.test(key ?? ''))
      blocks.push({
        key: key.toUpperCase(),
        line: line.number,
        stated: Number(value) || 360,
        points: [],
      });
    else if (key) keys.set(key.toUpperCase(), value);
    else blocks.at(-1)?.points.push(pointOf(line));
  }
  const [, gainText, unit] = /^([-+\d.,]+)[\s(]*(dB[id]?)?\)?$/i.exec(keys.get('GAIN') ?? '') ?? [];
  if (!gainText) throw new InputError('it has no GAIN line with a number.');
  const inDbi = /i$/i.test(unit ?? '');
  const [, written, frequencyUnit] =
    /^([\d.,]+)\s*([GM]Hz)?$/i.exec(keys.get('FREQUENCY') ?? '') ?? [];
  const frequencyGhz = readNumber(written ?? '') / (/^g/i.test(frequencyUnit ?? '') ? 1 : 1000);
  const known = frequencyGhz >= FIELDS.frequencyGhz.min / (1 - BAND_SHARE);
  const bandGhz = [
    round((1 - BAND_SHARE) * frequencyGhz, 5),
    round((1 + BAND_SHARE) * frequencyGhz, 5),
  ] as const;
  const negative = blocks.every(({ points }) => points.every(([, value]) => value <= 0));
  return {
    name: keys.get('NAME') || fileName,
    gainDbi: checkField('gainDbi', readNumber(gainText), gainText) + (inDbi ? 0 : DBD_DB),
    bandGhz: known ? bandGhz : undefined,
    // Its vertical angles count downwards.
    cuts: blocks.map(({ key, line, stated, points }) =>
      cutOf(
        key === 'HORIZONTAL' ? 'azimuth' : 'elevation',
        undefined,
        points.map(([angleDeg, value]) => [
          key === 'HORIZONTAL' ? angleDeg : -angleDeg,
          negative ? -value : value,
        ]),
        { line, points: stated },
      ),
    ),
    notes: [
      ...(/[id]$/i.test(unit ?? '')
        ? []
        : ['Its gain names no unit, and is taken as dBd, as the format has it.']),
      known
        ? `It names one frequency, so its band is taken as ${bandGhz.join(' to ')} GHz.`
        : 'It names no frequency that can be read, so it counts as fit for any band.',
    ],
  };
}
