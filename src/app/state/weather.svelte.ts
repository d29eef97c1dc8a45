import { recordText } from '../../explain/weather.ts';
import type { ColumnChoice, Question } from '../../formats/text/column-choices.ts';
import type { WeatherRecord } from '../../formats/weather/record.ts';
import { setWeather } from '../../plan/storm-edits.ts';
import type { WeatherSource } from '../worker/weather-in.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';

export interface Request {
  readonly source: WeatherSource;
  readonly station?: string;
  readonly choices: readonly ColumnChoice[];
}

/** The weather read last, kept so that its station and its columns can be chosen afresh. */
class LastRecord {
  last = $state.raw<Request & WeatherRecord>();
  asking = $state.raw<Request & Question>();

  /** Several files are the parts of one record. */
  load(source: WeatherSource): Promise<void> {
    return this.read({ source, choices: [] });
  }

  async read({ source, station, choices }: Request): Promise<void> {
    this.asking = undefined;
    const found = await engine.api.weather(source, { station, choices });
    selection.tab = 'availability';
    if ('answers' in found) {
      this.asking = { source, station, choices, ...found };
      return;
    }
    doc.apply((plan) => setWeather(plan, found.weather));
    this.last = { source, station, choices, ...found };
    notices.tell(recordText(found.weather));
  }
}

export const weatherRecord = new LastRecord();
