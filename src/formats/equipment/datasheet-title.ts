import { round } from '../../base/math.ts';
import { listed, quoted } from '../../base/text.ts';

/** What the lines above a datasheet's headings say of all its modes. */
export interface Title {
  readonly name?: string;
  readonly frequencyGhz?: number;
  readonly bandwidthMhz?: number;
}

const FIGURE = String.raw`(\d+(?:\.\d+)?)`;
/** Not the last of a list or of a range. */
const ALONE = String.raw`(?<![\d.]|\d ?(?:[-–/,]|to|or|and) ?)`;
/** E-band, from 71 to 86 GHz, is the widest that one radio tunes over. */
const WIDEST_BAND = 1.22;
const BAND = new RegExp(String.raw`${ALONE}${FIGURE}(?:\s*(?:-|–|to)\s*${FIGURE})?\s*GHz`, 'gi');
const WIDTH = new RegExp(String.raw`${ALONE}${FIGURE}\s*MHz`, 'gi');
const NOT_A_WIDTH = /duplex|t\/?r\b|tx.?rx|frequency|step|tuning|stability/i;

/** A figure is taken only if the lines give just one. A band's range gives its middle. */
export function titleOf(lines: readonly string[]): Title {
  const bands = [...lines.join('\n').matchAll(BAND)].map(([, low, high]) => [+low, +(high ?? low)]);
  const ranges = bands.filter(([low, high]) => high > low);
  const only = (values: number[]): number | undefined =>
    new Set(values).size === 1 ? values[0] || undefined : undefined;
  const widths = lines.filter((line) => !NOT_A_WIDTH.test(line)).join('\n');
  return {
    name:
      lines[0]?.length <= 60 && !/^(freq|band|chan)|[:\t]/i.test(lines[0]) ? lines[0] : undefined,
    frequencyGhz: only(
      (ranges.length > 0 ? ranges : bands).map(([low, high]) =>
        high > WIDEST_BAND * low ? NaN : round((low + high) / 2, 3),
      ),
    ),
    bandwidthMhz: only([...widths.matchAll(WIDTH)].map(([, mhz]) => +mhz)),
  };
}

export function titleNotes(lines: readonly string[], used: Title): string[] {
  const taken = [
    used.frequencyGhz && `${used.frequencyGhz} GHz as the band`,
    used.bandwidthMhz && `${used.bandwidthMhz} MHz as the width`,
  ].filter((part) => typeof part === 'string');
  const above = lines.slice(0, 3).map(quoted).join(', ');
  if (taken.length > 0)
    return [`Check: the lines above the table (${above}) give ${listed(taken)}.`];
  return lines.length > 1 ? [`No figure is taken from the lines above the table (${above}).`] : [];
}
