import { STATUS_COLOURS, legendOf } from '../../../explain/legend.ts';
import type { Plan } from '../../../plan/types.ts';
import { Markup, markup } from '../markup.ts';
import type { Content } from '../markup.ts';
import styles from './report.css?raw';

export const list = (items: readonly Content[]): Markup =>
  markup`<ul>${items.map((item) => item && markup`<li>${item}</li>`)}</ul>`;
export const section = (title: Content, ...body: Content[]): Markup =>
  markup`<section><h2>${title}</h2>${body}</section>\n`;

export const marginKey = (plan: Plan): Content =>
  legendOf(plan.targetMarginDb).map(
    ({ status, range }) => markup`<i class="key ${status}"></i>${status}, ${range}&emsp;`,
  );

export const methodText = ({ method }: Plan): string =>
  method === 'full'
    ? 'Method full: free space, dust (exact Mie), gases (ITU-R P.676) and diffraction (P.452).'
    : 'Method free-space: free space and dust only.';

export const terrainLines = (sources: readonly string[]): Content[] => [
  sources.length > 0 &&
    `Terrain from ${sources.join(', ')}. Buildings and trees count only where the terrain, the footprints or the plan has them.`,
  sources.includes('online terrain') &&
    'Unless the plan’s author set another server, online terrain is AWS Terrain Tiles, by Mapzen and its sources.',
];

export const WORLD_TABLE_CREDIT =
  'The world table is computed from GPCP rainfall and NCEP-DOE temperatures, by NOAA PSL.';
export const NOT_COUNTED =
  'Relays regenerate the signal. Interference counts only between hops that have channels. A reflection’s fade is in neither the margin nor the year, and equipment failure is not counted.';

/** One HTML file that needs nothing else and runs no script, laid out for A4. */
export function pageHtml(title: string, body: Content): string {
  const colours = Object.entries(STATUS_COLOURS).map(
    ([status, colour]) => `.${status} { --status: ${colour} }`,
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${new Markup(styles + colours.join('\n'))}</style></head>
<body><main>${body}</main></body></html>\n`.text;
}
