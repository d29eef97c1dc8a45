import { analyseLink } from '../../analysis/link/link.ts';
import { reflectionView } from '../../analysis/link/reflection-view.ts';
import type { ReflectionView } from '../../analysis/link/reflection-view.ts';
import { spacingFor } from '../../design/remedies/diversity.ts';
import { quietHeights } from '../../design/remedies/quiet-heights.ts';
import type { QuietHeights } from '../../design/remedies/quiet-heights.ts';
import { caseOf } from '../../design/remedies/remedy.ts';
import { kitsOf } from '../../plan/kit.ts';
import { linkOf } from '../../plan/lookup.ts';
import { NO_EQUIPMENT } from '../../plan/stock.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export async function reflection(linkId: string, index: number): Promise<ReflectionView> {
  const { plan, survey } = session;
  const link = linkOf(plan, linkId);
  const { hops } = await analyseLink(survey, plan, link);
  return reflectionView(survey, kitsOf(plan, link)[index], hops[index]);
}

export function heights(linkId: string, index: number): Promise<QuietHeights[]> {
  const { plan, survey } = session;
  return runJob('heights', async (job) => {
    const at = await caseOf(survey, plan, linkId, NO_EQUIPMENT);
    return quietHeights(at, at.now.hops[index], job);
  });
}

/** The best spacing on the hop's masts or, if they have no room for one, on higher ones. */
export async function spacing(linkId: string, index: number): ReturnType<typeof spacingFor> {
  const { plan, survey } = session;
  const at = { survey, plan, link: linkOf(plan, linkId) };
  const { hops } = await analyseLink(survey, plan, at.link);
  return (await spacingFor(at, hops[index])) ?? spacingFor(at, hops[index], true);
}
