import type { InterferenceCase, Reception, Terminal } from '../../analysis/interference/cases.ts';
import { receptionsOf } from '../../analysis/interference/receptions.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import type { Job } from '../../base/job.ts';
import { round } from '../../base/math.ts';
import { channelUseOf, polarisationSign } from '../../explain/channel-use.ts';
import { totalDbmOf } from '../../explain/reception.ts';
import { linkName, linkOf, maxDegradationDbOf, siteOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { writeDelimited } from '../text/delimited.ts';
import type { Cell } from '../text/delimited.ts';

const TERMINAL = [
  'Link',
  'LinkName',
  'Hop',
  'Site',
  'FarSite',
  'FrequencyMhz',
  'WidthMhz',
  'Polarisation',
];
const HEADER = [
  'row',
  ...TERMINAL.map((name) => `rx${name}`),
  ...['noiseDbm', 'totalDbm', 'thresholdDegradationDb', 'maxDegradationDb'],
  ...TERMINAL.map((name) => `tx${name}`),
  ...['distanceKm', 'txPowerDbm', 'txFeederDb', 'txOffAxisDeg', 'txGainDbi', 'txPattern'],
  ...['freeSpaceDb', 'gasDb', 'diffractionDb', 'terrain', 'isolationDb'],
  ...['rxOffAxisDeg', 'rxGainDbi', 'rxPattern', 'rxFeederDb', 'polarisationDb', 'rejectionDb'],
  ...['levelDbm', 'aloneDegradationDb'],
];

type Row = Readonly<Record<string, Cell>>;

function hopCells(
  plan: Plan,
  side: 'rx' | 'tx',
  { link, hop }: Pick<Terminal, 'link' | 'hop'>,
): Row {
  return {
    [`${side}Link`]: link,
    [`${side}LinkName`]: linkName(plan, linkOf(plan, link)),
    [`${side}Hop`]: hop + 1,
  };
}

function terminalCells(plan: Plan, side: 'rx' | 'tx', terminal: Terminal): Row {
  return {
    ...hopCells(plan, side, terminal),
    [`${side}Site`]: siteOf(plan, terminal.site).name,
    [`${side}FarSite`]: siteOf(plan, terminal.farSite).name,
    [`${side}FrequencyMhz`]: terminal.frequencyMhz,
    [`${side}WidthMhz`]: terminal.widthMhz,
    [`${side}Polarisation`]: polarisationSign(terminal.polarisation),
  };
}

function caseCells(plan: Plan, { sender, tx, rx, degradationDb, ...terms }: InterferenceCase): Row {
  return {
    ...terminalCells(plan, 'tx', sender),
    ...terms,
    txOffAxisDeg: tx?.offAxisDeg,
    txGainDbi: tx?.gainDbi,
    txPattern: tx?.pattern,
    rxOffAxisDeg: rx?.offAxisDeg,
    rxGainDbi: rx?.gainDbi,
    rxPattern: rx?.pattern,
    aloneDegradationDb: degradationDb,
  };
}

function rowsOf(plan: Plan, reception: Reception): Row[] {
  const { receiver, noiseDbm, degradationDb, cases, restDbm } = reception;
  const own = {
    ...terminalCells(plan, 'rx', receiver),
    noiseDbm,
    totalDbm: totalDbmOf(reception),
    thresholdDegradationDb: degradationDb,
    maxDegradationDb: maxDegradationDbOf(plan),
  };
  const rows = [
    ...cases.map((each) => ({ row: 'case', ...own, ...caseCells(plan, each) })),
    ...(restDbm === null ? [] : [{ row: 'all weaker, at most', ...own, levelDbm: restDbm }]),
  ];
  return rows.length > 0
    ? rows
    : [{ row: degradationDb === null ? 'unknown: no width' : 'none', ...own }];
}

/** The worst receiver first. Every hop has a row, so that none is taken to be clear because it is missing. */
export async function interferenceCsv(
  survey: Survey,
  { plan }: Pick<Analysis, 'plan'>,
  job: Job = {},
): Promise<string> {
  const receptions = await receptionsOf(survey, plan, job);
  const rows: Row[] = [
    ...receptions
      .toSorted((a, b) => (b.degradationDb ?? -1) - (a.degradationDb ?? -1))
      .flatMap((reception) => rowsOf(plan, reception)),
    ...channelUseOf(plan).hops.flatMap((hop) =>
      hop.channel ? [] : { row: 'unknown: no channel', ...hopCells(plan, 'rx', hop) },
    ),
  ];
  const tidy = (cell: Cell): Cell => (typeof cell === 'number' ? round(cell, 4) : cell);
  return writeDelimited([HEADER, ...rows.map((row) => HEADER.map((name) => tidy(row[name])))]);
}
