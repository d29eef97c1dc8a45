import { censusOf, hasChannel } from '../../../analysis/interference/census.ts';
import type { Analysis } from '../../../analysis/link/evaluator.ts';
import { HEALTHS, healthCounts } from '../../../analysis/network/health.ts';
import { serviceOf } from '../../../analysis/network/service.ts';
import type { Service } from '../../../analysis/network/service.ts';
import { sweepOver } from '../../../analysis/network/sweep.ts';
import type { Sweep } from '../../../analysis/network/sweep.ts';
import type { Survey } from '../../../analysis/path/survey.ts';
import type { Job } from '../../../base/job.ts';
import { sum } from '../../../base/math.ts';
import { count, fixed, grouped, lengthText } from '../../../base/text.ts';
import { billOf, billTotal } from '../../../explain/bill.ts';
import { outageSourceLines } from '../../../explain/climate.ts';
import { priceText } from '../../../explain/equipment.ts';
import { requirementText } from '../../../explain/parts.ts';
import {
  countsText,
  criticalLines,
  serviceNotes,
  shortfallLines,
} from '../../../explain/service.ts';
import { clockText, sweepNotes, sweepSummary } from '../../../explain/sweep.ts';
import type { Results } from '../../../explain/swept.ts';
import { linkWarnings } from '../../../explain/warnings.ts';
import { recordText } from '../../../explain/weather.ts';
import { frontOf } from '../../../plan/fronts.ts';
import { chosenStorm, stopIds } from '../../../plan/lookup.ts';
import { shownMotion } from '../../../plan/motion.ts';
import { areasOf } from '../../../plan/storm-edits.ts';
import type { Plan, Site } from '../../../plan/types.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { sweepChart } from '../sweep-svg.ts';
import { channelsPart } from './interference.ts';
import { momentMap, networkMap, networkSheet } from './network-map.ts';
import { linksTable, sitesTable } from './network-tables.ts';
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
import { reliefImage } from './sheet.ts';
import { billTable, isolated } from './tables.ts';

const MOST_LINES = 8;
const CUT_OFF_KEY = markup`<i class="ring"></i>cut off&emsp;`;

/** A section that may run over several pages. */
const long = (title: string, ...body: Content[]): Markup =>
  markup`<section class="long"><h2>${title}</h2>${body}</section>\n`;
const quiet = (...content: Content[]): Markup => markup`<p class="quiet">${content}</p>`;

/** The commonest of some lines, and how many are left out. */
function commonest(
  lines: readonly string[],
  word: (line: string, times: number) => string,
): string[] {
  const times = new Map<string, number>();
  for (const line of lines) times.set(line, (times.get(line) ?? 0) + 1);
  const more = times.size - MOST_LINES;
  return [
    ...[...times]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_LINES)
      .map((entry) => word(...entry)),
    ...(more > 0 ? [`And ${grouped(more)} more, which the CSV of hops lists.`] : []),
  ];
}

/** Its areas' own visibilities are what count, and may be far from the storm's. */
function stormText(plan: Plan): string {
  const storm = chosenStorm(plan);
  if (!storm) return 'Clear air';
  const areas = areasOf(plan, storm);
  if (areas.length === 0)
    return `${storm.name}: ${lengthText(storm.visibilityKm)} of visibility everywhere`;
  const visibilitiesKm = areas.map((area) => area.visibilityKm ?? storm.visibilityKm);
  const range = new Set([Math.min, Math.max].map((pick) => lengthText(pick(...visibilitiesKm))));
  const front = areas.length === 1 ? frontOf(areas[0]) : null;
  const where = front
    ? `a front ${lengthText(front.lengthKm)} long and ${lengthText(front.depthKm)} deep`
    : count(areas.length, 'area');
  return `${storm.name}: ${[...range].join(' to ')} of visibility in ${where}`;
}

function summary({ plan, links }: Analysis, service: Service | null, sweep?: Sweep): Markup {
  const missing = links.filter((link) => !link.meetsTarget).length;
  const counts = healthCounts(links);
  const unchecked = links.filter((link) => link.terrain !== 'checked').length;
  const { total, unpriced } = billTotal(billOf(plan, plan.links));
  const unserved = service ? service.sites.length - service.counts.served : 0;
  const { withChannel, withoutChannel } = censusOf(plan);
  const untuned = withChannel > 0 ? withoutChannel : 0;
  const shortfalls = service ? shortfallLines(plan, service) : [];
  const headline =
    links.length === 0
      ? 'This plan has no links'
      : missing > 0
        ? `${grouped(missing)} of ${count(links.length, 'link')} ${missing === 1 ? 'misses' : 'miss'} the requirement`
        : untuned > 0
          ? `No link misses the requirement, but ${count(untuned, 'hop has', 'hops have')} no channel`
          : `Every link meets the requirement${sweep?.linkMinutes ? ' now, but not as the storm passes' : ''}`;
  const tone =
    missing > 0
      ? 'down'
      : unserved + untuned > 0 || sweep?.linkMinutes || links.length === 0
        ? 'marginal'
        : 'good';
  return markup`<div class="verdict ${tone}"><strong>${headline}</strong>${list([
    links.length > 0 &&
      `Links${sweep ? ', with the storm where it stands' : ''}: ${HEALTHS.filter(
        (health) => counts[health] > 0,
      )
        .map((health) => `${grouped(counts[health])} ${health}`)
        .join(
          ', ',
        )}.${unchecked > 0 ? ` Terrain is not checked along all of ${count(unchecked, 'link')}.` : ''}`,
    service
      ? markup`Sites, from the hub ${isolated(service.hub.name)}: ${countsText(service)}.`
      : 'There is no hub, so it is not known which sites are cut off.',
    ...shortfalls,
    untuned > 0 &&
      'A hop with no channel is judged at its radio’s round frequency and without interference. On a real channel it may miss.',
    service && criticalLines(plan, service)[0],
    sweep && sweepSummary(sweep).join(' '),
    total !== null &&
      `The bill of materials comes to ${priceText(total)}${unpriced > 0 ? `, without the ${count(unpriced, 'line')} with no price` : ''}.`,
  ])}</div>`;
}

function sweepSection(analysis: Analysis, sites: readonly Site[], sweep: Sweep): Markup {
  const { worst, durationMinutes } = sweep;
  const guessed = chosenStorm(analysis.plan)?.motion?.headingDeg === undefined;
  return section(
    'Storm sweep',
    markup`<p>${sweepSummary(sweep).join(' ')}</p>`,
    durationMinutes > 0 && sweepChart(sweep, 680, 190),
    worst && [
      momentMap(networkSheet(sites, 400), analysis, sites, sweep, worst.minutes),
      quiet(
        markup`At ${clockText(worst.minutes)}: <i class="key good"></i>up&emsp;<i class="key down"></i>down&emsp;<i class="key down dead"></i>down or blocked in any weather&emsp;`,
        sweep.siteMinutes !== null && CUT_OFF_KEY,
      ),
    ],
    list([
      guessed && 'The plan gives the storm no heading, so it is taken to move towards the links.',
      ...sweepNotes(analysis, sweep),
    ]),
  );
}

function assumptions({ plan, links }: Analysis, sweep?: Sweep): Markup {
  const paths = links.flatMap(({ hops }) => hops.map((hop) => hop.path));
  const climates = plan.method === 'full' ? paths.map((path) => path.localClimate) : [];
  return list([
    methodText(plan),
    `Dust factor ${plan.dustFactor}. Clearance is at k = ${fixed(plan.kFactor, 2)}.`,
    sweep &&
      'In the sweep, the storm keeps its shape, visibility, heading and speed, and a link is back as soon as its margin is.',
    ...terrainLines([...new Set(paths.flatMap((path) => path.terrainSources))]),
    ...commonest(outageSourceLines(climates), (line) => line),
    climates.some(({ rainFrom }) => rainFrom === 'estimate') && WORLD_TABLE_CREDIT,
    plan.weather
      ? [recordText(plan.weather), ...plan.weather.notes].join(' ')
      : 'There is no weather record, so dust outage is unknown, and no year counts it.',
    NOT_COUNTED,
  ]);
}

/** With no sweep given, a storm that has areas is swept as the app would show it. */
export async function networkReportHtml(
  survey: Survey,
  results: Results,
  date: Date,
  job: Job = {},
): Promise<string> {
  const { plan, links } = results;
  const movable = links.length > 0 && areasOf(plan, chosenStorm(plan)).length > 0;
  const sweep =
    results.sweep ?? (movable ? await sweepOver(results, shownMotion(plan), job) : undefined);
  const service = serviceOf(plan, links);
  const linked = new Set(plan.links.flatMap(stopIds));
  const sites = plan.sites.filter(
    ({ id, kind }) => kind === 'site' || linked.has(id) || id === plan.hub,
  );
  const cutOff = (service?.sites ?? []).flatMap(({ site, state }) =>
    state === 'cutOff' ? site : [],
  );
  const sheet = sites.length > 0 && networkSheet(sites, 520);
  const warnings = commonest(
    links.flatMap((link) => linkWarnings(plan, link)),
    (line, times) => `${count(times, 'link')}: ${line}`,
  );
  const locked = plan.links.filter((link) => link.locked).length;
  const lengthKm = sum(links.map((link) => link.distanceKm));
  return pageHtml(
    `${plan.name}: network report`,
    markup`<article class="network">
<p class="quiet">Shamal network report · ${date.toISOString().slice(0, 10)}</p>
<h1>${plan.name}</h1>
<p>${count(sites.length, 'site')} and ${count(links.length, 'link')}${locked > 0 && ` (${grouped(locked)} locked)`}, ${grouped(Math.round(lengthKm))} km in all<br>${isolated(stormText(plan))}<br>Needs ${requirementText(plan)}</p>
${summary(results, service, sweep)}
${[
  sheet &&
    markup`<section>${networkMap(sheet, await reliefImage(survey.surface, sheet), results, sites, cutOff)}${quiet(
      'Margin in this storm: ',
      marginKey(plan),
      links.some((link) => link.obstructed) &&
        markup`<b class="missed">×</b>&nbsp;obstruction&emsp;`,
      cutOff.length > 0 && CUT_OFF_KEY,
    )}</section>`,
  sweep && sites.length > 0 && sweepSection(results, sites, sweep),
  links.length > 0 && long('Links', linksTable(results, sweep)),
  plan.links.some(hasChannel) && long('Channels', channelsPart(results)),
  sites.length > 0 &&
    long(
      'Sites',
      sitesTable(results, new Set(sites), service, sweep),
      service && list([...criticalLines(plan, service), ...serviceNotes(service.sites)]),
    ),
  locked < links.length &&
    long(
      'Bill of materials',
      billTable(plan, plan.links),
      locked > 0 && quiet(`Without ${count(locked, 'locked link')}.`),
    ),
  section('Assumptions', assumptions(results, sweep)),
  warnings.length > 0 && section('Warnings', list(warnings)),
]}</article>`,
  );
}
