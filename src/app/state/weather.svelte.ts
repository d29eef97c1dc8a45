import { recordText } from '../../explain/weather.ts';
import { setWeather } from '../../plan/storm-edits.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';

/** The weather file read last, kept so that another of its stations can be chosen. */
class WeatherRecord {
  stations = $state.raw<readonly string[]>([]);
  #source: Parameters<typeof engine.api.weather>[0] | undefined;

  async load(source = this.#source, station?: string): Promise<void> {
    if (!source) return;
    const { weather, stations } = await engine.api.weather(source, station);
    doc.apply((plan) => setWeather(plan, weather));
    [this.#source, this.stations] = [source, stations];
    selection.tab = 'availability';
    notices.tell(recordText(weather));
  }
}

export const weatherRecord = new WeatherRecord();
