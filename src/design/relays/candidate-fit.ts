import type { Survey } from '../../analysis/path/survey.ts';
import { distanceKm } from '../../base/geo.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { LIMITS } from '../../plan/fields.ts';
import { insertRelay } from '../../plan/link-edits.ts';
import { hopHeightsM, linkOf, stopIds, stopsOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { mayRelay } from './find.ts';
import { Judge, stopAt } from './judge.ts';

/** How many of its two hops would be usable, were a candidate put into the link. */
export type Fit = 0 | 1 | 2;

export async function candidateFits(
  survey: Survey,
  plan: Plan,
  linkId: string,
  job: Job = {},
): Promise<Map<string, Fit>> {
  const link = linkOf(plan, linkId);
  const alone = { ...plan, links: [link] };
  const judge = new Judge(survey, plan, link);
  const [stops, heightsM] = [stopsOf(plan, link), hopHeightsM(plan, link)];
  const candidates = plan.sites.filter(
    (site) => site.kind === 'candidate' && !stopIds(link).includes(site.id),
  );
  const pace = pacer(job);
  const fits = new Map<string, Fit>();
  for (const site of candidates) {
    await pace(fits.size / candidates.length);
    const hop = insertRelay(alone, linkId, site.id).links[0].via.indexOf(site.id);
    const [before, after] = [0, 1].map((end) => ({
      site: stops[hop + end],
      heightM: heightsM[hop][end],
    }));
    const worthReading =
      mayRelay(plan, site) && distanceKm(before.site.position, site.position) <= LIMITS.hopKm;
    const hops = worthReading
      ? [await judge.usable(before, stopAt(site)), await judge.usable(stopAt(site), after)]
      : [];
    const working = hops.filter((hop) => hop !== null).filter((hop) => judge.accepts([hop]));
    // Two hops that each fit in the year may not fit in it together.
    fits.set(
      site.id,
      working.length === 2 && !judge.accepts(working) ? 1 : (working.length as Fit),
    );
  }
  return fits;
}
