import { InputError } from '../../base/errors.ts';
import { lonNear } from '../../base/geo.ts';
import { interpolate, round } from '../../base/math.ts';
import { fixed, quoted } from '../../base/text.ts';
import { checkAntenna } from '../../plan/check.ts';
import { defined } from '../../plan/lookup.ts';
import { antennaSchema, parse } from '../../plan/schema.ts';
import type { Cut } from '../../plan/types.ts';
import { plainText, readNumber } from '../text/numbers.ts';
import { slugOf } from './found.ts';
import type { FoundEquipment } from './found.ts';

export const DBD_DB = 2.15;

/** What any pattern file comes to. */
export interface PatternFile {
  readonly name: string;
  readonly gainDbi: number;
  readonly bandGhz?: readonly [number, number];
  readonly diameterM?: number;
  readonly cuts: readonly Cut[];
  readonly notes: readonly string[];
}

export interface TextLine {
  readonly number: number;
  readonly text: string;
}

export const linesOf = (text: string): TextLine[] =>
  text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: plainText(line.replaceAll('"', '')) }));

/** The numbers of a line of points. Commas part them, unless blanks or semicolons do. */
export function pointOf({ number, text }: TextLine): [angleDeg: number, value: number] {
  const bare = text.replace(/[\s,;]+$/, '');
  const cells = /[^\s,][\s;]+[^\s,]/.test(bare)
    ? bare.replaceAll(',', '.').split(/[\s;]+/)
    : bare.split(',');
  const [angleDeg, value] = cells.map((cell) => readNumber(cell, '.'));
  if (!(Math.abs(angleDeg) <= 360) || !Number.isFinite(value))
    throw new InputError(`line ${number}: ${quoted(text)} is not an angle and a value.`);
  return [angleDeg, value];
}

/** `stated` is the number of points that the file says the cut has. */
export function cutOf(
  plane: Cut['plane'],
  polarisation: string | undefined,
  points: readonly (readonly [number, number])[],
  stated: { line: number; points: number },
): Cut {
  const where = `line ${stated.line}: its ${plane} pattern`;
  if (points.length < 2)
    throw new InputError(`${where} has ${points.length === 0 ? 'no points' : 'only one point'}.`);
  // Some files close the circle with one point more than they state.
  if (points.length < stated.points || points.length > stated.points + 1)
    throw new InputError(
      `${where} should have ${stated.points} points, and has ${points.length}. The file may be cut short.`,
    );
  const turned = points.map(
    ([angleDeg, lossDb]) => [round(lonNear(angleDeg, 0), 4), round(lossDb, 4)] as const,
  );
  return defined({ plane, polarisation, points: turned.sort((a, b) => a[0] - b[0]) });
}

/** Linear between a cut's points, round the circle. */
export function lossAtDb({ points }: Cut, angleDeg: number): number {
  const [first, last] = [points[0], points[points.length - 1]];
  return interpolate(
    [[last[0] - 360, last[1]], ...points, [first[0] + 360, first[1]]],
    lonNear(angleDeg, 0),
  );
}

/** Past this, the direction that a hop is aimed along is not the one that the gain is for. */
const OFF_PEAK_DB = 1;

export function antennaFrom({
  name,
  gainDbi,
  bandGhz,
  diameterM,
  cuts,
  notes,
}: PatternFile): FoundEquipment {
  if (cuts.length === 0) throw new InputError('its pattern has no points.');
  const main = cuts.find(
    (cut) => cut.plane === 'azimuth' && cut.polarisation?.[0] === cut.polarisation?.[1],
  );
  const aheadDb = main ? lossAtDb(main, 0) : 0;
  const antenna = defined({
    id: slugOf(name),
    name,
    gainDbi: round(gainDbi, 4),
    diameterM,
    bandGhz,
    pattern: cuts,
  });
  checkAntenna(parse(antennaSchema, antenna));
  const offPeak = `At 0° it is ${fixed(aheadDb)} dB below its gain. A hop takes the whole gain, as if the peak were aimed along it.`;
  return {
    radios: [],
    antennas: [antenna],
    notes: aheadDb > OFF_PEAK_DB ? [...notes, offPeak] : notes,
  };
}
