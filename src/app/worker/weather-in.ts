import { InputError, located } from '../../base/errors.ts';
import { stemOf } from '../../formats/lists/read-file.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { fetchMesonet } from '../../formats/weather/mesonet.ts';
import { readWeather } from '../../formats/weather/record.ts';
import type { WeatherRecord } from '../../formats/weather/record.ts';
import { bytesOf } from './bytes.ts';
import { runJob } from './jobs.ts';

export function weather(
  source: File | { airport: string; years: number },
  station?: string,
): Promise<WeatherRecord> {
  const name = source instanceof File ? source.name : source.airport.toUpperCase();
  return runJob('weather', async (job) => {
    const bytes = source instanceof File ? await bytesOf(source) : undefined;
    try {
      const text =
        source instanceof File
          ? decodeText(bytes as Uint8Array).text
          : await fetchMesonet(source.airport, source.years, new Date(), job.signal);
      if (!bytes && text.trim().split('\n', 3).length < 3)
        throw new InputError('the Iowa Environmental Mesonet has no reports for that code.');
      return await readWeather(text, { name: stemOf(name), station, ...job });
    } catch (error) {
      throw located(name, error);
    }
  });
}
