import type { Metar } from './metar.ts';
import { NAMED, UNLIMITED } from './observation.ts';
import type { Observation, Visibility } from './observation.ts';

const disagree = (a: Visibility, b: Visibility): boolean => {
  const [least, most] = [Math.min(a.km, b.km), Math.min(UNLIMITED.km, Math.max(a.km, b.km))];
  return most > 2 * least + 0.5;
};

/** One visibility from a row's column, its report and its CAVOK flag. */
export function crossChecked(
  listed: Visibility | undefined,
  report: Metar | undefined,
  { cavok, weather, exact }: { cavok: boolean; weather: number; exact: boolean },
): Pick<Observation, 'visibility' | 'contradicted'> {
  const reported = report?.visibility;
  if (listed && reported && disagree(listed, reported)) {
    // Weather in the report bears out a low figure. With none, the low one is the slip.
    const [low, high] = listed.km < reported.km ? [listed, reported] : [reported, listed];
    const borneOut = weather & NAMED && (low === reported || reported.km < UNLIMITED.km);
    return { visibility: borneOut ? low : high, contradicted: true };
  }
  // Miles to two decimals are coarser than the report's metres, and a column loses its "less than".
  const preferListed = report?.madeUp || (exact && !reported?.between);
  let visibility = preferListed ? (listed ?? reported) : (reported ?? listed);
  // A column that was filled from the made-up 1/8SM says no more than it does.
  if (report?.madeUp && listed && reported?.between?.[0] === 0 && listed.km >= 0.19)
    visibility = reported;
  if (cavok && visibility && disagree(visibility, UNLIMITED))
    return { visibility: weather & NAMED ? visibility : UNLIMITED, contradicted: true };
  return { visibility, contradicted: report?.contradicted };
}
