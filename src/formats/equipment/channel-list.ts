import { InputError } from '../../base/errors.ts';
import { count, quoted } from '../../base/text.ts';
import { checkField } from '../../plan/fields.ts';
import type { Pair } from '../../plan/rasters.ts';
import { plainText, readNumber } from '../text/numbers.ts';

export const channelListText = (pairs: readonly Pair[]): string =>
  pairs.map((pair) => pair.join('/')).join('; ');

/** Pairs of frequencies in MHz, as typed or as pasted from two columns. */
export function readChannelList(text: string): Pair[] {
  const words = plainText(text)
    .replace(/mhz/gi, ' ')
    .split(/,?[\s;/]+|,(?=\d{4})/)
    .filter(Boolean);
  const frequenciesMhz = words.map((word) => {
    const mhz = readNumber(word);
    if (Number.isNaN(mhz))
      throw new InputError(
        `${quoted(word)} cannot be read as one frequency in MHz. Write pairs such as 17727.5/18737.5.`,
      );
    return checkField('frequencyMhz', mhz, word);
  });
  if (words.length === 0 || words.length % 2 > 0)
    throw new InputError(
      `Each channel is a low and a high frequency, and this has ${count(words.length, 'frequency', 'frequencies')}.`,
    );
  return frequenciesMhz.flatMap((mhz, at): Pair[] =>
    at % 2 > 0
      ? []
      : [[Math.min(mhz, frequenciesMhz[at + 1]), Math.max(mhz, frequenciesMhz[at + 1])]],
  );
}
