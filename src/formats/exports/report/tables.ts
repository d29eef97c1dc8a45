import type { Hop } from '../../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import type { ModeRow } from '../../../analysis/link/mode-rows.ts';
import type { StormTable } from '../../../analysis/link/storm-table.ts';
import { healthOf } from '../../../analysis/network/health.ts';
import { count, signedDb, significant, withUnit } from '../../../base/text.ts';
import {
  MODE_HEADINGS,
  availabilityRows,
  capacityText,
  modeCells,
} from '../../../explain/availability.ts';
import { billOf, billTotal } from '../../../explain/bill.ts';
import { budgetLines } from '../../../explain/budget-lines.ts';
import type { BudgetLine } from '../../../explain/budget-lines.ts';
import { kitText, priceText } from '../../../explain/equipment.ts';
import { STATE_SIGNS } from '../../../explain/parts.ts';
import type { PartRow } from '../../../explain/parts.ts';
import { toneOf } from '../../../explain/verdict.ts';
import { kitsOf } from '../../../plan/kit.ts';
import { hopName } from '../../../plan/lookup.ts';
import { stormLabel } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';

/** `figures` lists the columns that are set to the right. */
export function table(
  head: readonly Content[],
  rows: readonly (readonly Content[])[],
  figures: readonly number[] = [],
): Markup {
  const kind = (column: number): string => (figures.includes(column) ? 'figure' : 'words');
  return markup`<table><thead><tr>${head.map((cell, column) => markup`<th class="${kind(column)}">${cell}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell, column) => markup`<td class="${kind(column)}">${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

export const isolated = (name: string): Markup => markup`<bdi>${name}</bdi>`;

export function linesTable(title: string, lines: readonly BudgetLine[]): Markup {
  const rows = lines.map(({ label, value, unit, role, inputs, source }) => {
    const weight = (text: string): Content => (role === 'total' ? markup`<b>${text}</b>` : text);
    return [
      weight(label),
      weight(value === null ? 'left out' : withUnit(value, unit, 2)),
      markup`<small>${inputs} · ${source}</small>`,
    ];
  });
  return table([title, 'Level', 'Inputs and source'], rows, [1]);
}

export const budgetTable = (plan: Plan, link: Link, hop: Hop): Markup =>
  linesTable('Budget', budgetLines(plan, link, hop));

export function partsTable(parts: readonly PartRow[]): Markup {
  const rows = parts.map(
    ({ label, state, value, detail }) =>
      markup`<tr><td class="${state}">${STATE_SIGNS[state]} ${state}</td><td>${label}</td><td><b>${value}</b></td><td>${detail}</td></tr>`,
  );
  return markup`<table class="parts">${rows}</table>`;
}

export function hopsTable(plan: Plan, link: Link, { hops }: LinkAnalysis): Markup {
  const kits = kitsOf(plan, link);
  const rows = hops.map((hop) => [
    hopName(plan, hop),
    withUnit(hop.distanceKm, 'km', 2),
    `${hop.path.ends.map((end) => significant(end.heightM, 4)).join(' and ')} m`,
    signedDb(hop.marginDb),
    isolated(kitText(kits[hop.index])),
  ]);
  return markup`<div class="hops">${table(['Hop', 'Length', 'Antennas at', 'Margin', 'Equipment'], rows, [1, 2, 3])}</div>`;
}

export function stormRows({ storms, rows: [{ cells }] }: StormTable): Markup {
  const rows = cells.map((cell, index) => [
    stormLabel(storms[index]),
    signedDb(cell.marginDb),
    markup`<i class="key ${toneOf(cell)}"></i>${healthOf(cell)}`,
    cell.mode,
    capacityText(cell),
  ]);
  return table(
    ['Storm', 'Margin', 'State', 'Mode', 'Capacity, and its share of the year'],
    rows,
    [1, 4],
  );
}

export function availabilityTable(plan: Plan, result: LinkAnalysis): Markup {
  const [head, ...rows] = availabilityRows(plan, result);
  return table(head, rows, [1, 2, 3, 4]);
}

export function modesTable(rows: readonly ModeRow[], hop: Hop): Markup {
  const cells = rows.map((row) =>
    modeCells(row).map((cell) => (row.name === hop.held?.name ? markup`<b>${cell}</b>` : cell)),
  );
  return table(MODE_HEADINGS, cells, [1, 2, 3, 4]);
}

const TOWERS_STAND =
  'Sites are taken to have towers as high as their antennas: raising one is not listed.';

export function billTable(plan: Plan, links: readonly Link[]): Markup {
  const lines = billOf(plan, links);
  const { total, unpriced } = billTotal(lines);
  const rows = lines.map(({ item, quantity, unit, unitPrice }): Content[] => [
    `${significant(quantity, 5)} ${unit}`,
    isolated(item),
    ...(total === null
      ? []
      : unitPrice === null
        ? ['no price', '']
        : [priceText(unitPrice), priceText(quantity * unitPrice)]),
  ]);
  if (total === null)
    return markup`${table(['Quantity', 'Item'], rows)}<p class="quiet">No prices are given. ${TOWERS_STAND}</p>`;
  const label =
    unpriced > 0 ? `Total, without the ${count(unpriced, 'line')} with no price` : 'Total';
  const sum = ['', markup`<b>${label}</b>`, '', markup`<b>${priceText(total)}</b>`];
  return markup`${table(['Quantity', 'Item', 'Each', 'Price'], [...rows, sum], [2, 3])}<p class="quiet">${TOWERS_STAND}</p>`;
}
