import type { Hop } from '../../analysis/link/hop.ts';
import { isMultipathToBlame } from '../../analysis/outage/year.ts';
import { withHeights } from '../../analysis/path/hop-spec.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import { leastBy } from '../../base/math.ts';
import { equipmentOf, withEquipment } from '../../plan/hop-equipment.ts';
import { kitsOf } from '../../plan/kit.ts';
import { hopHeightsM } from '../../plan/lookup.ts';
import type { HeightPair } from '../../plan/types.ts';
import { USUAL_SPACING_M, bestSpacingM, roomBelowM } from '../equipment/spacing.ts';
import { TALLEST_MAST_M } from './raise-masts.ts';
import { carriesStorm, tryFix } from './remedy.ts';
import type { Case, Offer, Remedy } from './remedy.ts';

/** Short of the target, diversity is still worth offering if it leaves no more than this of the outage. */
const MOST_LEFT = 0.75;

/** The best spacing for a hop as it stands or, if `raised`, with its antennas as much higher as the usual one needs. */
export async function spacingFor(
  { survey, plan, link }: Pick<Case, 'survey' | 'plan' | 'link'>,
  hop: Hop,
  raised = false,
): Promise<{ spacingM: number; heightsM: HeightPair } | null> {
  const [band] = kitsOf(plan, link)[hop.index];
  const [from, to] = hop.path.ends;
  const section = sectionOf(hop.path, await survey.profile(from.position, to.position));
  const roomAt = (riseM: number): number =>
    roomBelowM(
      withHeights(hop.path, [from.heightM + riseM, to.heightM + riseM]),
      section,
      plan.minClearanceF1,
    );
  let riseM = 0;
  while (
    raised &&
    roomAt(riseM) < USUAL_SPACING_M &&
    Math.max(from.heightM, to.heightM) + riseM + 1 <= TALLEST_MAST_M
  )
    riseM++;
  const heightsM = [from.heightM + riseM, to.heightM + riseM] as const;
  const specs = hop.paths
    .slice(0, band.frequenciesGhz.length)
    .map((path) => withHeights(path, heightsM));
  const spacingM = bestSpacingM(band, specs, section, roomAt(riseM));
  return spacingM === null ? null : { spacingM, heightsM };
}

/** Diversity on one hop after another, those that fade most first, until it is enough. */
async function diversified(at: Case, raised: boolean): Promise<Remedy | undefined> {
  const { plan, link, now } = at;
  const [hops, heightsM] = [[...equipmentOf(link)], [...hopHeightsM(plan, link)]];
  const fadesPct = (hop: Hop): number => hop.multipathOutage?.mostPct ?? 0;
  const worth = now.hops.filter((hop) => fadesPct(hop) > (100 - plan.availabilityTargetPct) / 20);
  let tried: Remedy | undefined;
  for (const hop of worth.sort((a, b) => fadesPct(b) - fadesPct(a))) {
    const found = await spacingFor(at, hop, raised);
    if (!found) continue;
    hops[hop.index] = { ...hops[hop.index], diversitySpacingM: found.spacingM };
    heightsM[hop.index] = found.heightsM;
    const moved = String(heightsM) !== String(hopHeightsM(plan, link));
    tried = await tryFix(at, 'Diversity', {
      link: { hopEquipment: withEquipment(link, hops).hopEquipment },
      ...(moved && { heightsM: [...heightsM] }),
    });
    if (tried.whole) break;
  }
  return tried;
}

/** None unless multipath is what misses the target: it does nothing against rain or dust. */
export async function diversityRemedies(at: Case): Promise<Offer[]> {
  const { plan, now } = at;
  if (!carriesStorm(now) || !isMultipathToBlame(now, plan.availabilityTargetPct)) return [];
  const outagePct = ({ result }: Remedy): number => result.outage?.mostPct ?? 100;
  const helpful: Remedy[] = [];
  for (const raised of [false, true]) {
    const tried = await diversified(at, raised);
    if (tried?.whole) return [tried];
    const helps = tried && carriesStorm(tried.result) && !tried.harms;
    if (helps && outagePct(tried) <= MOST_LEFT * (now.outage?.mostPct ?? 0)) helpful.push(tried);
  }
  // Higher masts must earn their place.
  const score = (tried: Remedy): number => outagePct(tried) / (tried.fix.heightsM ? MOST_LEFT : 1);
  return [
    helpful.length > 0
      ? leastBy(helpful, score)
      : { kind: 'Diversity', hindrance: { kind: 'falls-short' } },
  ];
}
