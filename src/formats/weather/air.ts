import { numberIn, shareOf } from './column.ts';
import type { Column } from './column.ts';
import { once } from './observation.ts';

export type Degrees = '°C' | '°F' | 'K';

/** ISD gives tenths of a degree, then a quality in which 3 and 7 are erroneous. */
const ISD_TEMPERATURE = /^([+-]\d{4}),(\w)$/;

/** NaN for what is no temperature. So is a filler such as 999.9, unless `fillers` are wanted. */
export function temperatureIn(cell: string, fillers = false): number {
  const isd = ISD_TEMPERATURE.exec(cell);
  const value = isd ? Number(isd[1]) / 10 : numberIn(cell);
  const filler = value <= -99 || value > 350 || (isd && '37'.includes(isd[2]));
  return filler && !fillers ? NaN : value;
}

export function degreesNamed(words: string): Degrees | undefined {
  if (/\b(f|degf|fahrenheit|tmpf|dwpf|tempi|dewpti)\b/.test(words)) return '°F';
  if (/\b(k|kelvin)\b/.test(words)) return 'K';
  return /\b(c|degc|celsius|tmpc|dwpc|tempm|dewptm)\b/.test(words) ? '°C' : undefined;
}

/** No air is hotter than 57 °C. */
export function degreesShown(column: Column): Degrees | undefined {
  if (shareOf(column, (cell) => ISD_TEMPERATURE.test(cell) || /C$/.test(cell)) > 0.5) return '°C';
  if (shareOf(column, (cell) => temperatureIn(cell) > 200) > 0.5) return 'K';
  const hot = shareOf(column, (cell) => /F$/.test(cell) || temperatureIn(cell) > 58);
  return hot > 0.05 ? '°F' : undefined;
}

export function celsiusReader(degrees: Degrees): (cell?: string) => number {
  return once((cell) => {
    const value = temperatureIn(cell);
    const celsius = { '°C': value, '°F': (value - 32) / 1.8, K: value - 273.15 }[degrees];
    return celsius > -90 && celsius < 65 ? celsius : NaN;
  });
}

export function isFraction(humidity: Column): boolean {
  return (
    shareOf(
      humidity,
      (cell) => cell.includes('%') || (numberIn(cell) > 1.05 && numberIn(cell) <= 105),
    ) < 0.01 && shareOf(humidity, (cell) => numberIn(cell) > 0 && numberIn(cell) < 1) > 0
  );
}

export function humidityReader(fraction: boolean): (cell?: string) => number | undefined {
  return once((cell) => {
    const pct = numberIn(cell) * (fraction ? 100 : 1);
    return pct > 0 && pct <= 105 ? pct : undefined;
  });
}
