import { leastBy } from '../../base/math.ts';
import { find, linkOf } from '../../plan/lookup.ts';
import { TYPICAL_RADIOS, USUAL_RADIOS, radioChoices, stormChoices } from '../../plan/presets.ts';
import { chooseRadio } from '../../plan/radio-edits.ts';
import { chooseStorm } from '../../plan/storm-edits.ts';
import type { Plan, Radio, Storm } from '../../plan/types.ts';
import type { Survey } from '../path/survey.ts';
import type { Outage } from '../results.ts';
import { heardPaths, linkOver } from './link.ts';
import type { LinkAnalysis } from './link.ts';

export interface StormCell extends Omit<LinkAnalysis, 'hops'> {
  readonly mode: string;
}

/** Without the hops, which a table of many radios and storms has no use for. */
function cellOf({ hops, ...link }: LinkAnalysis): StormCell {
  return { ...link, mode: leastBy(hops, (hop) => hop.capacityMbps ?? 0).capacityMode };
}

export interface StormTable {
  /** Clear air first, then ever thicker dust. */
  readonly storms: readonly (Storm | null)[];
  readonly rows: readonly {
    radio: Radio | null;
    outage: Outage | null;
    cells: readonly StormCell[];
  }[];
}

export function stormsByThickness(plan: Plan): (Storm | null)[] {
  return [null, ...stormChoices(plan).sort((a, b) => b.visibilityKm - a.visibilityKm)];
}

/** One width of each typical band is enough to compare bands by. */
function radiosToCompare(plan: Plan): Radio[] {
  const otherWidth = ({ id }: Radio): boolean =>
    !find(plan.radios, id) && !!find(TYPICAL_RADIOS, id) && !find(USUAL_RADIOS, id);
  return radioChoices(plan).filter((radio) => !otherWidth(radio));
}

/** One link's margin under each storm: as it is equipped, and then with each other radio. */
export async function stormTable(
  survey: Survey,
  plan: Plan,
  linkId: string,
  radios = radiosToCompare(plan),
): Promise<StormTable> {
  const storms = stormsByThickness(plan);
  const alone = { ...plan, links: [linkOf(plan, linkId)] };
  const rows = [];
  for (const radio of [null, ...radios]) {
    const fitted = radio ? chooseRadio(alone, new Set([linkId]), radio.id) : alone;
    const [link] = fitted.links;
    const paths = await heardPaths(survey, fitted, link, plan);
    const results = storms.map((storm) =>
      linkOver(survey, chooseStorm(fitted, storm?.id ?? null), link, paths),
    );
    rows.push({ radio, outage: results[0].outage, cells: results.map(cellOf) });
  }
  return { storms, rows };
}
