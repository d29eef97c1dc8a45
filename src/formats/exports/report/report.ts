import { hasChannel } from '../../../analysis/interference/census.ts';
import { receptionsOf } from '../../../analysis/interference/receptions.ts';
import type { Analysis } from '../../../analysis/link/evaluator.ts';
import type { Hop } from '../../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import { modeRows } from '../../../analysis/link/mode-rows.ts';
import { stormTable } from '../../../analysis/link/storm-table.ts';
import { profileView } from '../../../analysis/path/profile-view.ts';
import type { Survey } from '../../../analysis/path/survey.ts';
import { pacer, stage } from '../../../base/job.ts';
import type { Job } from '../../../base/job.ts';
import { count, fixed, signedDb } from '../../../base/text.ts';
import { yearText } from '../../../explain/availability.ts';
import { airSourceText, outageSourceLines } from '../../../explain/climate.ts';
import { groundSourceText } from '../../../explain/ground.ts';
import { UNFADED_NOTE, leftOutNotes } from '../../../explain/interference.ts';
import { LOCKED_TEXT } from '../../../explain/legend.ts';
import { requirementText } from '../../../explain/parts.ts';
import { multipathText } from '../../../explain/multipath.ts';
import { nullText, reflectionLines, reflectionText } from '../../../explain/reflection.ts';
import { verdictOf } from '../../../explain/verdict.ts';
import { linkWarnings } from '../../../explain/warnings.ts';
import { recordText } from '../../../explain/weather.ts';
import {
  chosenStorm,
  hopName,
  linkName,
  linkOf,
  requiredMbpsOf,
  siteOf,
  stopsOf,
} from '../../../plan/lookup.ts';
import { areasOf, stormLabel } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import { capacityChart } from '../capacity-svg.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { knownReflection, strokesKey } from '../profile-marks.ts';
import { profileChart, profileKey } from '../profile-svg.ts';
import { alignmentTable } from './alignment.ts';
import { receptionsPart } from './interference.ts';
import { reportMap } from './map.ts';
import {
  NOT_COUNTED,
  WORLD_TABLE_CREDIT,
  list,
  marginKey,
  methodText,
  pageHtml,
  section,
  terrainLines,
} from './page.ts';
import {
  availabilityTable,
  billTable,
  budgetTable,
  linesTable,
  hopsTable,
  isolated,
  modesTable,
  partsTable,
  stormRows,
} from './tables.ts';

const PROFILE_POINTS = 340;

function assumptions(survey: Survey, plan: Plan, link: Link, { hops }: LinkAnalysis): Markup {
  const storm = chosenStorm(plan);
  const sources = [...new Set(hops.flatMap((hop) => hop.path.terrainSources))];
  return list([
    methodText(plan),
    storm &&
      `${stormLabel(storm)}, ${areasOf(plan, storm).length > 0 ? 'in its drawn areas' : 'uniform along the whole path'}; dust factor ${plan.dustFactor}.`,
    `Requirement: ${requirementText(plan, requiredMbpsOf(plan, link))}. Clearance is at k = ${fixed(plan.kFactor, 2)}.`,
    ...terrainLines(sources),
    `Ground heights: ${stopsOf(plan, link)
      .map((site) => `${site.name}, ${groundSourceText(survey.knownGround(site))}`)
      .join('; ')}.`,
    ...(plan.method === 'full'
      ? [
          `${airSourceText(hops[0].path.localClimate, plan.climate)}.`,
          ...outageSourceLines(hops.map(({ path }) => path.localClimate)),
        ]
      : []),
    plan.method === 'full' &&
      hops.some(({ path }) => path.localClimate.rainFrom === 'estimate') &&
      WORLD_TABLE_CREDIT,
    plan.weather
      ? [recordText(plan.weather), ...plan.weather.notes].join(' ')
      : 'There is no weather record, so dust outage is unknown.',
    plan.method === 'full' && multipathText(hops),
    NOT_COUNTED,
    'Azimuths are on WGS 84, and declination is from the World Magnetic Model. A steel mast turns a compass.',
  ]);
}

async function hopSections(survey: Survey, plan: Plan, link: Link, hop: Hop): Promise<Markup> {
  const names = [siteOf(plan, hop.from).name, siteOf(plan, hop.to).name] as const;
  const view = await profileView(survey, hop.path, plan.minClearanceF1, undefined, PROFILE_POINTS);
  const { svg } = profileChart(view, hop, names, 680, 180);
  const title = `${hopName(plan, hop)}, ${fixed(hop.distanceKm, 3)} km`;
  const profile = section(
    `Profile: ${title}`,
    svg,
    markup`<p class="quiet">${profileKey(view, hop)} ${strokesKey(view, hop)}</p>`,
  );
  const modes = modeRows(plan, link, hop);
  const chart = capacityChart(
    modes,
    plan.availabilityTargetPct,
    requiredMbpsOf(plan, link),
    680,
    125,
  );
  const capacity = modes.length > 0 && section(`Capacity: ${title}`, chart, modesTable(modes, hop));
  const reflection =
    knownReflection(hop) &&
    section(
      `Reflection: ${title}`,
      markup`<p>${reflectionText(plan, hop)} ${nullText(plan, link, hop)}</p>`,
      linesTable('Reflection', reflectionLines(hop)),
    );
  return markup`<div class="sheet">${profile}${capacity}${section(`Budget: ${title}`, budgetTable(plan, link, hop))}${reflection}</div>`;
}

async function article(
  survey: Survey,
  plan: Plan,
  result: LinkAnalysis,
  date: Date,
  interference: Content,
): Promise<Markup> {
  const link = linkOf(plan, result.id);
  const { tone, headline, parts, reasons, caveats } = verdictOf(plan, result);
  const warnings = linkWarnings(plan, result);
  const hops: Markup[] = [];
  for (const hop of result.hops) hops.push(await hopSections(survey, plan, link, hop));
  const alignments = result.hops.map((hop) =>
    section(`Alignment: ${hopName(plan, hop)}`, alignmentTable(plan, link, hop, date)),
  );
  return markup`<article class="link">
<p class="quiet">Shamal link report · ${isolated(plan.name)} · ${date.toISOString().slice(0, 10)}</p>
<h1>${linkName(plan, link)}</h1>
<p>${fixed(result.distanceKm, 3)} km in ${count(result.hops.length, 'hop')} · ${stormLabel(chosenStorm(plan))}${link.locked && ` · ${LOCKED_TEXT}`}</p>
<div class="verdict ${tone}"><strong>${headline}</strong>${partsTable(parts)}
<p>${reasons.join(' ')} The cautious margin is ${signedDb(result.cautiousMarginDb)}.</p>${caveats.map((caveat) => markup`<p><b>${caveat}</b></p>`)}</div>
<section>${await reportMap(survey.surface, plan, link, result)}
<p class="quiet">Margin in this storm: ${marginKey(plan)}</p></section>
${section('Route and equipment', hopsTable(plan, link, result))}
${section('Availability', markup`<p>${yearText(plan, result)}</p>`, availabilityTable(plan, result))}
${!link.locked && section('Bill of materials', billTable(plan, [link]))}
${section('Storms', stormRows(await stormTable(survey, plan, link.id, [])))}
${warnings.length > 0 && section('Warnings', list(warnings))}
${section('Assumptions', assumptions(survey, plan, link, result))}
${interference && section('Interference', interference)}
${hops}
<div class="sheet">${alignments}</div>
</article>`;
}

export async function reportHtml(
  survey: Survey,
  { plan, links }: Pick<Analysis, 'plan' | 'links'>,
  date: Date,
  job: Job = {},
): Promise<string> {
  const articles: Markup[] = [];
  const tuned = links.filter(({ id }) => hasChannel(linkOf(plan, id)));
  const linkId = tuned.length === 1 ? tuned[0].id : undefined;
  const receptions =
    tuned.length > 0 ? await receptionsOf(survey, plan, { linkId, ...stage(job, 0, 0.3) }) : [];
  const notes = tuned.length > 0 ? [UNFADED_NOTE, ...leftOutNotes(plan)] : [];
  const pace = pacer(stage(job, tuned.length > 0 ? 0.3 : 0, 1));
  for (const [index, result] of links.entries()) {
    await pace(index / links.length);
    const own = receptions.filter(({ receiver }) => receiver.link === result.id);
    const interference = own.length > 0 && receptionsPart(plan, own, notes);
    articles.push(await article(survey, plan, result, date, interference));
  }
  return pageHtml(
    `${links.length === 1 ? linkName(plan, linkOf(plan, links[0].id)) : plan.name}: link report`,
    articles.length > 0 ? articles : markup`<h1>${plan.name}</h1><p>This plan has no links.</p>`,
  );
}
