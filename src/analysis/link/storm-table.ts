import { linkOf } from '../../plan/lookup.ts';
import { radioChoices, stormChoices } from '../../plan/presets.ts';
import { chooseRadio } from '../../plan/radio-edits.ts';
import { chooseStorm } from '../../plan/storm-edits.ts';
import type { Plan, Radio, Storm } from '../../plan/types.ts';
import type { Survey } from '../path/survey.ts';
import type { Outage } from '../results.ts';
import { linkOver, linkPaths } from './link.ts';
import type { LinkAnalysis } from './link.ts';

export type StormCell = Pick<
  LinkAnalysis,
  'marginDb' | 'status' | 'capacityMbps' | 'capacityOutage' | 'obstructed' | 'unmet' | 'missesYear'
>;

export interface StormTable {
  /** Clear air first, then ever thicker dust. */
  readonly storms: readonly (Storm | null)[];
  readonly rows: readonly { radio: Radio; outage: Outage | null; cells: readonly StormCell[] }[];
}

export function stormsByThickness(plan: Plan): (Storm | null)[] {
  return [null, ...stormChoices(plan).sort((a, b) => b.visibilityKm - a.visibilityKm)];
}

/** One link's margin with each radio under each storm. */
export async function stormTable(
  survey: Survey,
  plan: Plan,
  linkId: string,
  radios = radioChoices(plan),
): Promise<StormTable> {
  const storms = stormsByThickness(plan);
  const alone = { ...plan, links: [linkOf(plan, linkId)] };
  const rows = [];
  for (const radio of radios) {
    const fitted = chooseRadio(alone, new Set([linkId]), radio.id);
    const [link] = fitted.links;
    const paths = await linkPaths(survey, fitted, link);
    const results = storms.map((storm) =>
      linkOver(survey, chooseStorm(fitted, storm?.id ?? null), link, paths),
    );
    const cells = results.map(
      ({ marginDb, status, capacityMbps, capacityOutage, obstructed, unmet, missesYear }) => ({
        marginDb,
        status,
        capacityMbps,
        capacityOutage,
        obstructed,
        unmet,
        missesYear,
      }),
    );
    rows.push({ radio, outage: results[0].outage, cells });
  }
  return { storms, rows };
}
