import { analyseLink } from '../../analysis/link/link.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { powerCurves } from '../../analysis/link/power-curves.ts';
import type { PowerCurve } from '../../analysis/link/power-curves.ts';
import { stormTable } from '../../analysis/link/storm-table.ts';
import type { StormTable } from '../../analysis/link/storm-table.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { profileView } from '../../analysis/path/profile-view.ts';
import type { ProfileView, Stretch } from '../../analysis/path/profile-view.ts';
import { linkOf } from '../../plan/lookup.ts';
import { session } from './session.ts';

/** What the charts draw for one link. Its parts all come from one and the same plan. */
export interface Charts {
  readonly result: LinkAnalysis;
  readonly profiles: readonly ProfileView[];
  readonly curves: readonly (readonly PowerCurve[])[];
}

export async function charts(linkId: string): Promise<Charts> {
  const { plan, survey } = session;
  const link = linkOf(plan, linkId);
  const result = await analyseLink(survey, plan, link);
  const profiles = await Promise.all(
    result.hops.map((hop) => profileView(survey, hop.path, plan.minClearanceF1)),
  );
  return { result, profiles, curves: result.hops.map((hop) => powerCurves(plan, link, hop)) };
}

/** Of any hop, in the plan or only proposed. */
export function profile(path: HopPath, stretchKm?: Stretch): Promise<ProfileView> {
  return profileView(session.survey, path, session.plan.minClearanceF1, stretchKm);
}

export function storms(linkId: string): Promise<StormTable> {
  return stormTable(session.survey, session.plan, linkId);
}
