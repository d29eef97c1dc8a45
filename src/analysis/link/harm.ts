import { linkOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { hasChannel } from '../interference/census.ts';
import type { Survey } from '../path/survey.ts';
import { analyseLink } from './link.ts';
import type { LinkAnalysis } from './link.ts';

/** A receiver that is over the limit already may lose no more than this. */
const MOST_RISE_DB = 0.05;

function isWorse(before: LinkAnalysis, after: LinkAnalysis, locked: boolean): boolean {
  const riseDb = (after.thresholdDegradationDb ?? 0) - (before.thresholdDegradationDb ?? 0);
  return after.unmet.some((need) =>
    before.unmet.includes(need)
      ? need === 'interference' && riseDb > MOST_RISE_DB
      : need === 'interference' || !locked,
  );
}

/** True if a change to one link would take another over the limit, or cost it part of its requirement. */
export async function harmsOthers(
  survey: Survey,
  before: Plan,
  after: Plan,
  linkId: string,
): Promise<boolean> {
  const changed = linkOf(after, linkId);
  if (!hasChannel(changed)) return false;
  const { louderAt } = await import('../interference/airspace.ts');
  for (const link of await louderAt(survey, before, after, changed)) {
    const was = await analyseLink(survey, before, link);
    if (isWorse(was, await analyseLink(survey, after, link), !!link.locked)) return true;
  }
  return false;
}
