import { existsSync } from 'node:fs';
import { located } from '../base/errors.ts';
import { lengthText } from '../base/text.ts';
import { recordText } from '../explain/weather.ts';
import { decodeText } from '../formats/text/decode.ts';
import { fetchMesonet, isAirportCode } from '../formats/weather/mesonet.ts';
import { recordStorm, setWeather } from '../plan/storm-edits.ts';
import type { Plan } from '../plan/types.ts';
import { readInput } from './files.ts';
import { noteAll, withProgress } from './notes.ts';

export interface WeatherFlags {
  readonly weather?: string;
  readonly station?: string;
  readonly online?: boolean;
  readonly column?: readonly string[];
}

const YEARS_FETCHED = 10;

export async function withWeather(
  plan: Plan,
  source: string,
  { online, station }: WeatherFlags,
): Promise<Plan> {
  const { readWeather } = await import('../formats/weather/record.ts');
  const bytes =
    online && isAirportCode(source) && !existsSync(source) ? undefined : await readInput(source);
  try {
    const text = bytes
      ? decodeText(bytes).text
      : await fetchMesonet(source, YEARS_FETCHED, new Date());
    const { weather } = await withProgress('Reading weather', (job) =>
      readWeather(text, { name: 'Weather record', station, ...job }),
    );
    const recorded = setWeather(plan, weather);
    const worst = recordStorm(recorded);
    noteAll('note', [
      recordText(weather),
      ...weather.notes,
      worst
        ? `Its worst dust has a visibility of ${lengthText(worst.visibilityKm)}: --storm ${worst.id}`
        : 'It holds no dust.',
    ]);
    return recorded;
  } catch (error) {
    throw located(source, error);
  }
}
