import type { Analysis } from '../../../analysis/link/evaluator.ts';
import type { Hop } from '../../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import { modeRows } from '../../../analysis/link/mode-rows.ts';
import { stormTable } from '../../../analysis/link/storm-table.ts';
import { profileView } from '../../../analysis/path/profile-view.ts';
import type { Survey } from '../../../analysis/path/survey.ts';
import { count, fixed, signedDb } from '../../../base/text.ts';
import { yearText } from '../../../explain/availability.ts';
import { airSourceText, outageSourceText } from '../../../explain/climate.ts';
import { kitLines } from '../../../explain/equipment.ts';
import { groundSourceText } from '../../../explain/ground.ts';
import { STATUS_COLOURS, legendOf } from '../../../explain/legend.ts';
import { requirementText } from '../../../explain/parts.ts';
import { verdictOf } from '../../../explain/verdict.ts';
import { linkWarnings } from '../../../explain/warnings.ts';
import { recordText } from '../../../explain/weather.ts';
import { kitsOf } from '../../../plan/kit.ts';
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
import { Markup, markup } from '../markup.ts';
import type { Content } from '../markup.ts';
import { profileChart, profileKey } from '../profile-svg.ts';
import { reportMap } from './map.ts';
import {
  alignmentTable,
  availabilityTable,
  billTable,
  budgetTable,
  isolated,
  modesTable,
  partsTable,
  stormRows,
} from './tables.ts';
import styles from './report.css?raw';

const list = (items: readonly Content[]): Markup =>
  markup`<ul>${items.map((item) => item && markup`<li>${item}</li>`)}</ul>`;
const section = (title: Content, ...body: Content[]): Markup =>
  markup`<section><h2>${title}</h2>${body}</section>\n`;

function assumptions(survey: Survey, plan: Plan, link: Link, { hops }: LinkAnalysis): Markup {
  const storm = chosenStorm(plan);
  const sources = [...new Set(hops.flatMap((hop) => hop.path.terrainSources))];
  return list([
    plan.method === 'full'
      ? 'Method full: free space, dust (exact Mie), gases (ITU-R P.676) and diffraction (P.452).'
      : 'Method free-space: free space and dust only.',
    storm &&
      `${stormLabel(storm)}, ${areasOf(plan, storm).length > 0 ? 'in its drawn areas' : 'uniform along the whole path'}; dust factor ${plan.dustFactor}.`,
    `Requirement: ${requirementText(plan, requiredMbpsOf(plan, link))}. Clearance is at k = ${fixed(plan.kFactor, 2)}.`,
    sources.length > 0 &&
      `Terrain from ${sources.join(', ')}. Buildings and trees count only where the terrain or the plan has them.`,
    sources.includes('online terrain') &&
      'Unless the plan’s author set another server, online terrain is AWS Terrain Tiles, by Mapzen and its sources.',
    `Ground heights: ${stopsOf(plan, link)
      .map((site) => `${site.name}, ${groundSourceText(survey.knownGround(site))}`)
      .join('; ')}.`,
    ...(plan.method === 'full'
      ? new Set(
          hops.flatMap(({ path }) => [
            `${airSourceText(hops[0].path.localClimate, plan.climate)}.`,
            outageSourceText(path.localClimate),
          ]),
        )
      : []),
    plan.method === 'full' &&
      hops.some(({ path }) => path.localClimate.rainFrom === 'estimate') &&
      'The world table is computed from GPCP rainfall and NCEP-DOE temperatures, by NOAA PSL.',
    plan.weather
      ? [recordText(plan.weather), ...plan.weather.notes].join(' ')
      : 'There is no weather record, so dust outage is unknown.',
    'Relays regenerate the signal. Interference, reflections and equipment failure are not counted.',
  ]);
}

async function hopSections(survey: Survey, plan: Plan, link: Link, hop: Hop): Promise<Markup> {
  const names = [siteOf(plan, hop.from).name, siteOf(plan, hop.to).name] as const;
  const { svg } = profileChart(
    await profileView(survey, hop.path, plan.minClearanceF1),
    hop,
    names,
    680,
    230,
  );
  const title = `${hopName(plan, hop)}, ${fixed(hop.distanceKm, 3)} km`;
  const profile = section(
    `Profile: ${title}`,
    svg,
    markup`<p class="quiet">${profileKey(hop)}</p>`,
  );
  const modes = modeRows(plan, link, hop);
  const chart = capacityChart(
    modes,
    plan.availabilityTargetPct,
    requiredMbpsOf(plan, link),
    680,
    170,
  );
  const capacity = modes.length > 0 && section(`Capacity: ${title}`, chart, modesTable(modes, hop));
  return markup`${capacity}${profile}${section(`Budget: ${title}`, budgetTable(plan, link, hop))}`;
}

async function article(
  survey: Survey,
  plan: Plan,
  result: LinkAnalysis,
  date: Date,
): Promise<Markup> {
  const link = linkOf(plan, result.id);
  const kits = kitsOf(plan, link);
  const { tone, headline, parts, reasons, caveats } = verdictOf(plan, result);
  const warnings = linkWarnings(plan, result);
  const hops: Markup[] = [];
  for (const hop of result.hops) hops.push(await hopSections(survey, plan, link, hop));
  const alignments = result.hops.map((hop) =>
    section(`Alignment: ${hopName(plan, hop)}`, alignmentTable(plan, link, hop, date)),
  );
  return markup`<article>
<p class="quiet">Shamal link report · ${isolated(plan.name)} · ${date.toISOString().slice(0, 10)}</p>
<h1>${linkName(plan, link)}</h1>
<p>${fixed(result.distanceKm, 3)} km in ${count(result.hops.length, 'hop')} · ${stormLabel(chosenStorm(plan))}</p>
<p>${kitLines(kits).map((line) => markup`${isolated(line)}<br>`)}</p>
<div class="verdict ${tone}"><strong>${headline}</strong>${partsTable(parts)}
<p>${reasons.join(' ')} The cautious margin is ${signedDb(result.cautiousMarginDb)}.</p>${caveats.map((caveat) => markup`<p><b>${caveat}</b></p>`)}</div>
<section>${await reportMap(survey.surface, plan, link, result)}
<p class="quiet">Margin in this storm: ${legendOf(plan.targetMarginDb).map(({ status, range }) => markup`<i class="key ${status}"></i>${status}, ${range}&emsp;`)}</p></section>
${section('Storms', stormRows(await stormTable(survey, plan, link.id, [])))}
${section('Availability', markup`<p>${yearText(plan, result)}</p>`, availabilityTable(plan, result))}
${hops}
${section('Assumptions', assumptions(survey, plan, link, result))}
${warnings.length > 0 && section('Warnings', list(warnings))}
${section('Bill of materials', billTable(plan, link))}
<div class="sheet">${alignments}<p class="quiet">Azimuths are on WGS 84, and declination is from the World Magnetic Model. A steel mast turns a compass.</p></div>
</article>`;
}

/** One HTML file that needs nothing else and runs no script, laid out for A4. */
export async function reportHtml(
  survey: Survey,
  { plan, links }: Pick<Analysis, 'plan' | 'links'>,
  date: Date,
): Promise<string> {
  const articles: Markup[] = [];
  for (const result of links) articles.push(await article(survey, plan, result, date));
  const colours = Object.entries(STATUS_COLOURS).map(
    ([status, colour]) => `.${status} { --status: ${colour} }`,
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${links.length === 1 ? linkName(plan, linkOf(plan, links[0].id)) : plan.name}: link report</title>
<style>${new Markup(styles + colours.join('\n'))}</style></head>
<body><main>${articles.length > 0 ? articles : markup`<h1>${plan.name}</h1><p>This plan has no links.</p>`}</main></body></html>\n`
    .text;
}
