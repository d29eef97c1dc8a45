import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';

const SERVICE = 'https://mesonet.agron.iastate.edu/cgi-bin/request/asos.py';
const TRIES = 3;
/** The service allows one request a second, and answers 503 under load. */
export const PAUSE_MS = 1500;

export class NoReports extends InputError {}

export const isAirportCode = (text: string): boolean => /^[a-z][a-z0-9]{2,3}$/i.test(text);

/** The service answers an unknown station with a bare heading row. */
function withReports(text: string): string {
  if (/^[^#\n].*\d{4}-\d\d/m.test(text)) return text;
  throw new NoReports('the Iowa Environmental Mesonet has no reports for that code.');
}

/** An airport's reports for some whole years up to `now`, from the Iowa Environmental Mesonet. */
export async function fetchMesonet(
  airport: string,
  years: number,
  now: Date,
  signal?: AbortSignal,
): Promise<string> {
  if (!isAirportCode(airport))
    throw new InputError(`${quoted(airport)} is not an airport’s ICAO code, such as OERK.`);
  const day = (yearsBack: number): string =>
    `${new Date(Date.UTC(now.getUTCFullYear() - yearsBack, now.getUTCMonth(), 1)).toISOString().slice(0, 10)}T00:00:00Z`;
  // The service lists airports of the contiguous United States without their K.
  const station = airport.toUpperCase().replace(/^K(?=...)/, '');
  const url = `${SERVICE}?station=${station}&data=vsby&data=relh&data=wxcodes&data=metar&sts=${day(years)}&ets=${day(0)}&tz=UTC&format=onlycomma&report_type=3&report_type=4`;
  const unreachable = (): never => {
    signal?.throwIfAborted();
    throw new InputError(
      'the Iowa Environmental Mesonet cannot be reached. Download the record there, and open it as a file.',
    );
  };
  for (let tried = 1; ; tried++) {
    const response = await fetch(url, { signal }).catch(unreachable);
    if (response.ok) return withReports(await response.text().catch(unreachable));
    if (![429, 503].includes(response.status) || tried === TRIES)
      throw new InputError(
        `the Iowa Environmental Mesonet answered ${response.status}. Try again later.`,
      );
    await new Promise((resume) => setTimeout(resume, PAUSE_MS * tried));
  }
}
