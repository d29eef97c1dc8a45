import { meaningOf } from './meaning.ts';
import type { Meaning } from './meaning.ts';
import { isEndQuantity, isOfPlace } from './roles.ts';
import type { End } from './roles.ts';

/** The words by which headings tell a link's near end from its far end. */
type Marks = readonly [near: string, far: string];

const PAIRS: readonly Marks[] = [
  'from to',
  'a b',
  'a z',
  's1 s2',
  'ne fe',
  'near far',
  'local remote',
  'local far',
  '0 1',
  '1 2',
  'start end',
  'source target',
  'source destination',
  'source sink',
  'src dst',
  'src dest',
  'origin destination',
  'origen destino',
  'hub remote',
  'master slave',
  'parent child',
  'ap sm',
  'left right',
  'ا ب',
  'من الى',
  'من الي',
  'transmitter receiver',
  'transmit receive',
  'tx rx',
].map((pair) => pair.split(' ') as [string, string]);

/** Some lists mark the far end alone. Spreadsheet programs number a repeated heading. */
const FAR_ALONE = [...new Set(PAIRS.map(([, far]) => far)), 'opposite', 'peer', 'uplink'];
const ALL: readonly Marks[] = [...PAIRS, ...FAR_ALONE.map((far): Marks => ['', far])];

export interface Reading {
  readonly meaning?: Meaning;
  /** Undefined for a heading that is of neither end, or of both. */
  readonly end?: End;
}

function without(words: string, mark: string): string | undefined {
  const all = words.split(' ');
  const at = mark ? all.lastIndexOf(mark) : -1;
  if (at < 0) return undefined;
  // "Near end name" and "Side A latitude" mark their end with two words.
  return all
    .toSpliced(at, 1)
    .filter((each) => each !== 'end' && each !== 'side')
    .join(' ');
}

function readWith(marks: Marks, words: string): Reading {
  for (const end of [1, 0] as const) {
    const rest = without(words, marks[end]);
    if (rest === undefined) continue;
    // A lone "To" names a site, but a lone "Z" or "2" does not.
    if (rest === '' && !marks[0] && marks[1].length < 2) break;
    return { meaning: meaningOf(rest || 'site'), end };
  }
  const meaning = meaningOf(words);
  return { meaning, end: marks[0] ? undefined : 0 };
}

/** The second of two columns with one heading is the far end's. */
function byRepeats(words: readonly string[]): Reading[] {
  return words.map((own, column) => {
    const before = words.slice(0, column).filter((other) => other === own).length;
    const end = before === 1 ? 1 : words.lastIndexOf(own) > column && before === 0 ? 0 : undefined;
    return { meaning: before > 1 ? undefined : meaningOf(own), end };
  });
}

const isName = ({ meaning }: Reading): boolean =>
  (meaning?.quantity === 'name' && meaning.sure > 3) || meaning?.quantity === 'id';
const isPlace = ({ meaning }: Reading): boolean => !!meaning && isOfPlace(meaning.quantity);

/** How well a way of marking ends explains the headings. 0 if it shows no far end. */
function scoreOf(readings: readonly Reading[], placed: boolean): number {
  const paired = readings.filter(
    ({ meaning, end }) =>
      end === 1 &&
      meaning &&
      readings.some((other) => other.end === 0 && other.meaning?.quantity === meaning.quantity),
  );
  const [places, names] = [paired.filter(isPlace).length, paired.filter(isName).length];
  const others = paired.filter(({ meaning }) => isEndQuantity(meaning?.quantity ?? '')).length;
  return places + names > 0 || !placed ? 100 * places + 10 * names + others : 0;
}

/** "Tx" and "Rx" turn a frequency round: what one end receives, the other sends. */
function withDirection(reading: Reading, words: string): Reading {
  if (reading.meaning?.quantity !== 'frequency') return reading;
  const turned = /\b(rx|receive|high|upper|return)\b/.test(words);
  return turned ? { ...reading, end: reading.end === 1 ? 0 : 1 } : reading;
}

export interface Ends {
  readonly readings: readonly Reading[];
  /** True if the near end's headings have a mark too, so that one with none is of both ends. */
  readonly bothMarked: boolean;
}

function marked(marks: Marks, words: readonly string[]): Reading[] {
  return words.map((own) => {
    const reading = readWith(marks, own);
    const rest = without(own, marks[reading.end ?? 0]) ?? own;
    // A list may mark its sites A and B, and their antennas Tx and Rx.
    const other =
      rest === own && !isPlace(reading) && reading.meaning?.quantity !== 'frequency'
        ? PAIRS.filter(([near, far]) =>
            [near, far].every((mark) =>
              words.some((each) => {
                const stem = without(each, mark);
                return stem !== undefined && stem === (without(own, near) ?? without(own, far));
              }),
            ),
          ).map((pair) => readWith(pair, own))[0]
        : undefined;
    return other ?? withDirection(reading, rest);
  });
}

/**
 * Finds how the headings mark the two ends of a link, and reads each in that light. `lines` is for
 * the properties of lines, which have two ends whatever their headings say.
 */
export function readEnds(words: readonly string[], lines: boolean): Ends {
  const tokens = new Set(words.flatMap((own) => own.split(' ')));
  const schemes = ALL.filter((marks) => marks.every((mark) => !mark || tokens.has(mark))).map(
    (marks) => {
      const readings = words.map((own) => readWith(marks, own));
      const score = scoreOf(readings, !lines);
      // "Name" and "Name 2" beside one place are two names of one site.
      const weak = !marks[0] && /^.$/.test(marks[1]) && score < 100 && !lines;
      return { marks, score: weak ? 0 : score + (score > 0 && marks[0] ? 0.5 : 0) };
    },
  );
  const best = schemes.reduce((a, b) => (b.score > a.score ? b : a), { marks: ALL[0], score: 0 });
  const repeats = byRepeats(words);
  if (scoreOf(repeats, !lines) > best.score) {
    // "Site A, Lat, Lon, Site B, Lat, Lon" marks its names and repeats the rest.
    const named = best.score > 0 ? marked(best.marks, words) : [];
    const readings = repeats.map((reading, column) =>
      reading.end === undefined && named[column]
        ? named[column]
        : withDirection(reading, words[column]),
    );
    return { readings, bothMarked: true };
  }
  if (best.score > 0) return { readings: marked(best.marks, words), bothMarked: !!best.marks[0] };
  const readings = words.map((own) => withDirection({ meaning: meaningOf(own) }, own));
  return { readings, bothMarked: lines };
}

/** Reads the headings by marks that only this list uses, such as "donor" and "acceptor". */
export function readEndsBy(words: readonly string[], near: number, far: number): Ends | undefined {
  const [nearWords, farWords] = [words[near].split(' '), words[far].split(' ')];
  const marks: Marks = [
    nearWords.find((each) => !farWords.includes(each)) ?? '',
    farWords.find((each) => !nearWords.includes(each)) ?? '',
  ];
  return marks[1] ? { readings: marked(marks, words), bothMarked: !!marks[0] } : undefined;
}
