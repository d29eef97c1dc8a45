import type { Survey } from '../../analysis/path/survey.ts';
import type { Job } from '../../base/job.ts';
import type { Results } from '../../explain/swept.ts';

/** Each format that a plan's results can be written in. Its code loads when it is first used. */
export const OUTPUTS = {
  table: async (analysis) =>
    (await import('./text-table.ts')).tableText(analysis) +
    (analysis.sweep
      ? (await import('./sweep-table.ts')).sweepTable(analysis.plan, analysis.sweep)
      : ''),
  geojson: async (analysis) =>
    (await import('../plan/plan-writer.ts')).planText(analysis.plan, analysis),
  csv: async (analysis) => (await import('./csv.ts')).hopsCsv(analysis),
  'sites-csv': async (analysis) => (await import('./csv.ts')).sitesCsv(analysis),
  'bill-csv': async (analysis) => (await import('./csv.ts')).billCsv(analysis),
  'interference-csv': async (analysis, survey, job?) =>
    (await import('./interference-csv.ts')).interferenceCsv(survey, analysis, job),
  kml: async (analysis) => (await import('./kml.ts')).kmlText(analysis),
  html: async (analysis, survey, job?) =>
    (await import('./report/report.ts')).reportHtml(survey, analysis, new Date(), job),
  'network-html': async (analysis, survey, job?) =>
    (await import('./report/network.ts')).networkReportHtml(survey, analysis, new Date(), job),
} satisfies Record<string, (analysis: Results, survey: Survey, job?: Job) => Promise<string>>;

export type OutputFormat = keyof typeof OUTPUTS;
