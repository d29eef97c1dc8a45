import { count, lengthText, significant } from '../../base/text.ts';
import { DUST, FOG, NAMED, OTHER_CAUSE } from './observation.ts';
import type { Observation, Visibility } from './observation.ts';

export interface Report extends Observation {
  readonly timeMs: number;
  readonly visibility: Visibility;
}

export const MS_PER_HOUR = 3_600_000;
const HUMID_PCT = 80;
/** Fog needs air that is nearly saturated. */
const TOO_DRY_FOR_FOG_PCT = 60;
const [EXTREME_KM, DOUBTFUL_KM, CLEAR_KM] = [0.2, 0.5, 5];
/** A wind like this can raise dust that an automatic station has no code for. */
const DUST_RAISING_KT = 20;

export function isDust({ weather = 0, humidityPct = 0 }: Observation): boolean {
  return (weather & DUST) > 0 || (!(weather & (FOG | OTHER_CAUSE)) && humidityPct < HUMID_PCT);
}

export const isBlind = ({ weather, humidityPct }: Observation): boolean =>
  weather === undefined && humidityPct === undefined;

const leastKm = ({ visibility: { km, between } }: Report): number => between?.[0] ?? km;

const when = ({ timeMs }: Report): string =>
  new Date(timeMs).toISOString().slice(0, 16).replace('T', ' ');

const example = (reports: readonly Report[]): string =>
  `${reports.length > 1 ? 'such as ' : ''}${lengthText(reports[0].visibility.km)} at ${when(reports[0])}`;

/** Spells of thick dust, an hour long at most, that no weather or wind explains, with clear air on both sides. */
function isolatedSpells(reports: readonly Report[]): Report[][] {
  const unexplained = (report: Report): boolean =>
    leastKm(report) < DOUBTFUL_KM &&
    isDust(report) &&
    !((report.weather ?? 0) & NAMED) &&
    (report.windKt ?? 0) < DUST_RAISING_KT;
  const spells: Report[][] = [];
  for (let from = 1; from < reports.length; from++) {
    if (reports[from - 1].visibility.km < CLEAR_KM || !unexplained(reports[from])) continue;
    let to = from;
    while (to < reports.length && unexplained(reports[to])) to++;
    const brief = reports[to - 1].timeMs - reports[from].timeMs < MS_PER_HOUR;
    if (brief && reports[to]?.visibility.km >= CLEAR_KM) spells.push(reports.slice(from, to));
  }
  return spells;
}

/** Single reports of haze that read 0, in light wind and between far clearer ones: 0 often stands for missing. */
function loneDips(reports: readonly Report[]): Report[] {
  return reports.filter(
    (report, index) =>
      leastKm(report) === 0 &&
      report.visibility.km < EXTREME_KM &&
      ((report.weather ?? 0) & (NAMED | DUST)) === NAMED &&
      isDust(report) &&
      (report.windKt ?? 0) < DUST_RAISING_KT &&
      [index - 1, index + 1].every((at) => reports[at]?.visibility.km >= 10 * EXTREME_KM),
  );
}

/** Reports that name no weather and give no humidity, between two of fog. */
function amidFog(reports: readonly Report[]): Report[] {
  return reports.filter(
    ({ weather, humidityPct, visibility }, index) =>
      !weather &&
      humidityPct === undefined &&
      visibility.km < CLEAR_KM &&
      [index - 1, index + 1].every((at) => ((reports[at]?.weather ?? 0) & (FOG | DUST)) === FOG),
  );
}

/** The reports to count, those among them that may be wrong, and what to say of both. */
export function weigh(all: readonly Report[]): {
  reports: Report[];
  doubted: Set<Report>;
  warnings: string[];
} {
  const spells = isolatedSpells(all);
  // Only a report that could have named its weather is left out for naming none.
  const slips = spells.flatMap((spell) =>
    spell.length === 1 && spell[0].weather === 0 && leastKm(spell[0]) < EXTREME_KM ? spell : [],
  );
  const skipped = new Set(slips);
  const isolated = spells.flat().filter((report) => !skipped.has(report));
  const [bare, odd] = [isolated.filter(isBlind), isolated.filter((report) => !isBlind(report))];
  const suspect = all.filter(
    (report) =>
      report.quality === 'suspect' &&
      isDust(report) &&
      report.visibility.km < CLEAR_KM &&
      !skipped.has(report),
  );
  const [dips, foggy] = [loneDips(all), amidFog(all)];
  const contradicted = all.filter((report) => report.contradicted);
  const dryFog = all
    .filter(
      ({ weather = 0, humidityPct = 100, visibility }) =>
        (weather & (FOG | DUST)) === FOG &&
        humidityPct < TOO_DRY_FOR_FOG_PCT &&
        visibility.km < CLEAR_KM,
    )
    .sort((a, b) => (a.humidityPct ?? 0) - (b.humidityPct ?? 0));
  const reportsOf = (some: readonly Report[]): string => count(some.length, 'report');
  const kept = 'They count in the hours, but not as the worst storm.';
  const warnings = [
    slips.length > 0 &&
      `Left out ${count(slips.length, 'doubtful report')} (${example(slips)}): an isolated extreme between clear reports, with no weather code, is most likely a fault.`,
    odd.length > 0 &&
      `Doubtful: ${reportsOf(odd)} (${example(odd)}), isolated between clear ones with no weather code. ${kept}`,
    dips.length > 0 &&
      `Doubtful: ${reportsOf(dips)} (${example(dips)}) of haze or the like, between reports of 2 km or more. ${kept}`,
    foggy.length > 0 &&
      `Doubtful: ${reportsOf(foggy)} (${example(foggy)}) with no weather or humidity, between reports of fog. ${kept}`,
    bare.length > 0 &&
      `Doubtful: ${reportsOf(bare)} (${example(bare)}), isolated between clear ones. The record has nothing to check them by, so they are taken as written.`,
    suspect.length > 0 &&
      `Doubtful: ${reportsOf(suspect)} of dust (${example(suspect)}) that the record marks as suspect. ${kept}`,
    contradicted.length > 0 &&
      `In ${reportsOf(contradicted)}, first at ${when(contradicted[0])}, the visibility disagrees with the METAR or with CAVOK. The lower figure is taken only where the weather bears it out.`,
    dryFog.length > 0 &&
      `Fog is named in dry air in ${reportsOf(dryFog)}, with as little as ${significant(dryFog[0].humidityPct ?? 0, 2)} % humidity at ${when(dryFog[0])}. That may be dust, and is not counted.`,
  ];
  return {
    reports: all.filter((report) => !skipped.has(report)),
    doubted: new Set([...odd, ...dips, ...foggy, ...suspect]),
    warnings: warnings.filter((text) => text !== false),
  };
}
