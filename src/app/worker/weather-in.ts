import { located, within } from '../../base/errors.ts';
import { stemOf } from '../../formats/lists/read-file.ts';
import { questionIn } from '../../formats/text/column-choices.ts';
import type { Question } from '../../formats/text/column-choices.ts';
import { fetchMesonet } from '../../formats/weather/mesonet.ts';
import { readWeather } from '../../formats/weather/record.ts';
import type { WeatherOptions, WeatherRecord } from '../../formats/weather/record.ts';
import { recordFileText } from '../../formats/weather/text.ts';
import { bytesOf } from './bytes.ts';
import { runJob } from './jobs.ts';

export type WeatherSource = readonly File[] | { airport: string; years: number };

/** The last download, so that another choice of columns does not fetch it again. */
let fetched: { key: string; text: string } | undefined;

async function textsOf(source: WeatherSource, signal?: AbortSignal): Promise<string[]> {
  if ('airport' in source) {
    const key = `${source.airport} ${source.years}`;
    if (fetched?.key !== key) {
      const text = await fetchMesonet(source.airport, source.years, new Date(), signal).catch(
        (error: unknown) => {
          throw located(source.airport.toUpperCase(), error);
        },
      );
      fetched = { key, text };
    }
    return [fetched.text];
  }
  const texts = [];
  for (const file of source) {
    const bytes = await bytesOf(file);
    texts.push(within(file.name, () => recordFileText(bytes)));
  }
  return texts;
}

/** A record, or the question that must be answered before it can be read. */
export function weather(
  source: WeatherSource,
  options: Pick<WeatherOptions, 'station' | 'choices'>,
): Promise<WeatherRecord | Question> {
  const names =
    'airport' in source ? [source.airport.toUpperCase()] : source.map((file) => file.name);
  return runJob('weather', async (job) => {
    const texts = await textsOf(source, job.signal);
    try {
      return await readWeather(texts, { name: stemOf(names[0]), ...options, ...job });
    } catch (error) {
      const question = questionIn(error);
      if (!question) throw located(names.join(', '), error);
      return { ...question, text: `${names.join(', ')}: ${question.text}` };
    }
  });
}
