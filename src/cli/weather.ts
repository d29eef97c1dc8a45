import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { InputError, located, within } from '../base/errors.ts';
import { lengthText, listed, quoted } from '../base/text.ts';
import { recordText } from '../explain/weather.ts';
import { columnNamed, readColumnChoice } from '../formats/text/column-choices.ts';
import type { ColumnChoice } from '../formats/text/column-choices.ts';
import { unusedText, usedText } from '../formats/weather/account.ts';
import { NoReports, PAUSE_MS, fetchMesonet, isAirportCode } from '../formats/weather/mesonet.ts';
import { WEATHER_ROLES } from '../formats/weather/roles.ts';
import { recordStorm, setWeather } from '../plan/storm-edits.ts';
import type { Plan } from '../plan/types.ts';
import { readInput } from './files.ts';
import { noteAll, withProgress } from './notes.ts';

export interface WeatherFlags {
  readonly weather?: readonly string[];
  readonly station?: string;
  readonly online?: boolean;
  readonly column?: readonly string[];
}

const YEARS_FETCHED = 10;

/** Where lists are read too, every other role is theirs, and `none` may be. */
function weatherChoices(
  { column = [], weather }: WeatherFlags,
  withLists: boolean,
): ColumnChoice[] {
  return column.map(readColumnChoice).filter(({ role, heading }) => {
    const ours = WEATHER_ROLES.includes(role);
    if (withLists && !ours) return role === 'none';
    if (!weather)
      throw new InputError(
        `--column ${role}=${heading} is for a weather record here, and no --weather is given.`,
      );
    if (ours || role === 'none') return true;
    throw new InputError(
      `--column has no role ${quoted(role)} for a weather record. It has ${listed([...WEATHER_ROLES, 'none'])}.`,
    );
  });
}

/** The record of the nearest airport that has one. */
async function nearestText(plan: Plan, online?: boolean): Promise<string> {
  const { AIRPORTS_CREDIT, airportText, nearestAirports } =
    await import('../formats/weather/airports.ts');
  const airports = await nearestAirports(plan.sites.map((site) => site.position));
  if (airports.length === 0) throw new InputError('--weather nearest needs a plan with a site.');
  noteAll('note', [`Nearest: ${airports.map(airportText).join('; ')}. ${AIRPORTS_CREDIT}.`]);
  if (!online) throw new InputError('--weather nearest needs --online, to fetch the record.');
  for (const { code } of airports) {
    try {
      return await fetchMesonet(code, YEARS_FETCHED, new Date());
    } catch (error) {
      if (!(error instanceof NoReports)) throw located(code, error);
      noteAll('note', [`${code} has no record.`]);
      await setTimeout(PAUSE_MS);
    }
  }
  throw new InputError('none of the nearest airports has a record. Name another, or give a file.');
}

async function textOf(source: string, plan: Plan, online?: boolean): Promise<string> {
  if (source === 'nearest' && !existsSync(source)) return nearestText(plan, online);
  if (online && isAirportCode(source) && !existsSync(source))
    return fetchMesonet(source, YEARS_FETCHED, new Date()).catch((error: unknown) => {
      throw located(source, error);
    });
  const { recordFileText } = await import('../formats/weather/text.ts');
  const bytes = await readInput(source);
  return within(source, () => recordFileText(bytes));
}

/** The plan with the record that `--weather` names, if it names one. */
export async function withWeather(
  plan: Plan,
  flags: WeatherFlags,
  withLists: boolean,
): Promise<Plan> {
  const choices = weatherChoices(flags, withLists);
  const { weather: sources, station } = flags;
  if (!sources) return plan;
  const { readWeather } = await import('../formats/weather/record.ts');
  const texts: string[] = [];
  for (const source of sources) texts.push(await textOf(source, plan, flags.online));
  try {
    const { weather, columns, warnings } = await withProgress('Reading weather', (job) =>
      readWeather(texts, { name: 'Weather record', station, choices, ...job }),
    );
    const headings = columns.map((column) => column.heading);
    const lost = choices.find(({ heading }) => columnNamed(headings, heading) < 0);
    if (lost && !withLists) throw new InputError(`it has no column ${quoted(lost.heading)}.`);
    const recorded = setWeather(plan, weather);
    const worst = recordStorm(recorded);
    const unused = unusedText(columns);
    noteAll('note', [
      recordText(weather),
      usedText(columns),
      ...(unused ? [unused] : []),
      ...weather.notes.filter((note) => !warnings.includes(note)),
      worst
        ? `Its worst dust has a visibility of ${lengthText(worst.visibilityKm)}: --storm ${worst.id}`
        : `It holds no dust${weather.dustHours.length > 0 ? ' that is not in doubt' : ''}.`,
    ]);
    noteAll(
      'warning',
      warnings.map((text) =>
        text.startsWith('The file holds') ? `${text} Choose with --station.` : text,
      ),
    );
    return recorded;
  } catch (error) {
    throw located(sources.join(', '), error);
  }
}
