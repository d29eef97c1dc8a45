import { budgetOf, conditionsOf, settingOf } from '../../../analysis/budget/budget.ts';
import { alignmentOf } from '../../../analysis/link/alignment.ts';
import { rigOf } from '../../../analysis/link/hop.ts';
import type { Hop } from '../../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import type { ModeRow } from '../../../analysis/link/mode-rows.ts';
import type { StormTable } from '../../../analysis/link/storm-table.ts';
import { healthOf } from '../../../analysis/network/health.ts';
import { RADIANS_PER_DEGREE } from '../../../base/math.ts';
import { count, fixed, signedDb, significant, withUnit } from '../../../base/text.ts';
import {
  MODE_HEADINGS,
  availabilityRows,
  capacityText,
  modeCells,
} from '../../../explain/availability.ts';
import { billOf, billTotal } from '../../../explain/bill.ts';
import { budgetLines } from '../../../explain/budget-lines.ts';
import type { BudgetLine } from '../../../explain/budget-lines.ts';
import { centresMhzOf, halfOf } from '../../../explain/channel-use.ts';
import { kitText, polarisationText, priceText } from '../../../explain/equipment.ts';
import { STATE_SIGNS } from '../../../explain/parts.ts';
import type { PartRow } from '../../../explain/parts.ts';
import { SURFACE_NAMES } from '../../../explain/reflection.ts';
import { toneOf } from '../../../explain/verdict.ts';
import { equipmentOf } from '../../../plan/hop-equipment.ts';
import { beamsOf, kitsOf } from '../../../plan/kit.ts';
import type { Band } from '../../../plan/kit.ts';
import { antennaName, hopName, siteOf } from '../../../plan/lookup.ts';
import { stormLabel } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import { beamwidthDeg } from '../../../propagation/dish.ts';
import { dmsText, positionText } from '../../text/angles.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { knownReflection } from '../profile-marks.ts';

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

export function alignmentTable(plan: Plan, link: Link, hop: Hop, date: Date): Markup {
  const ends = alignmentOf(hop, date);
  const { kit, paths } = rigOf(plan, link, hop);
  const setting = settingOf(plan, link);
  const perBand = (cell: (band: Band) => string): string =>
    kit
      .map((band) =>
        kit.length > 1 ? `${band.radio.frequencyGhz} GHz: ${cell(band)}` : cell(band),
      )
      .join('; ');
  // What an end receives is what the other sends, in the mode that is held or else the slowest.
  const levelText = (band: Band, end: number): string => {
    const beams = beamsOf(kit).filter((beam) => beam.band === band);
    const beam = beams[1 - end] ?? beams[0];
    const level = kit.length === 1 ? hop.level : band.least;
    const { receivedDbm } = budgetOf(
      conditionsOf(setting, beam, level),
      paths[beamsOf(kit).indexOf(beam)],
      [],
    );
    return `${withUnit(receivedDbm, 'dBm')}${level.name ? ` in ${level.name}` : ''}`;
  };
  const names = ends.map(({ end }) => isolated(siteOf(plan, end.id).name));
  const row = (
    label: string,
    cell: (at: (typeof ends)[number], index: number) => Content,
  ): Content[] => [label, ...ends.map(cell)];
  const { frequenciesMhz } = equipmentOf(link)[hop.index];
  const carrierCell = (frequencyMhz: number | undefined): Content => {
    if (frequencyMhz === undefined) return 'nothing: the hop is one way';
    const half = halfOf(centresMhzOf(plan, frequenciesMhz ?? []), frequencyMhz);
    const { bandwidthMhz } = kit[0].radio;
    return markup`<b>${frequencyMhz} MHz</b>${half && `, ${half} half`}${bandwidthMhz && `, ${bandwidthMhz} MHz wide`}${kit.length > 1 && '; the second band has no channel'}`;
  };
  const { diversitySpacingM: spacingM, surface } = kit[0];
  const lowerRows = [
    row(
      'Diversity antenna above ground',
      ({ end }) => `${withUnit(end.heightM - spacingM, 'm', 2)}, ${spacingM} m under the first`,
    ),
    row('Diversity antenna above sea level', ({ antennaAslM }) =>
      withUnit(antennaAslM === null ? null : antennaAslM - spacingM, 'm', 2),
    ),
  ];
  const reflection = knownReflection(hop);
  const reflectionCell = (end: number): string =>
    reflection
      ? `${SURFACE_NAMES[reflection.mirror.surface]}, ${withUnit(Math.abs(end * hop.distanceKm - reflection.atKm), 'km', 2)} away and ${fixed(reflection.anglesMrad[end] / 1000 / RADIANS_PER_DEGREE, 2)}° under the beam; fades of up to ${withUnit(hop.reflectionFadeDb, 'dB')} at the plan’s k`
      : `none at the plan’s k${surface ? `; the surface is ${SURFACE_NAMES[surface].toLowerCase()}` : ''}`;
  const degrees = (value: number | null): string =>
    value === null ? 'unknown' : `${fixed(value, 2)}°`;
  return table(
    ['At', ...names],
    [
      row('Pointing at', (_, index) => names[1 - index]),
      row(
        'Latitude, longitude (WGS 84)',
        ({ end }) =>
          markup`${positionText(end.position)}<br>${dmsText(end.position[1], 'latitude')} ${dmsText(end.position[0], 'longitude')}`,
      ),
      row('Ground above sea level', ({ end }) => withUnit(end.groundAslM, 'm')),
      row('Antenna above ground', ({ end }) => withUnit(end.heightM, 'm')),
      row('Antenna above sea level', (at) => withUnit(at.antennaAslM, 'm')),
      ...(spacingM > 0 ? lowerRows : []),
      row('True azimuth', (at) => markup`<b>${degrees(at.trueAzimuthDeg)}</b>`),
      row(
        `Magnetic azimuth on ${date.toISOString().slice(0, 10)}`,
        ({ magneticAzimuthDeg, declinationDeg }) =>
          declinationDeg === null
            ? 'unknown: the magnetic model has expired'
            : `${degrees(magneticAzimuthDeg)} (declination ${degrees(Math.abs(declinationDeg))} ${declinationDeg < 0 ? 'W' : 'E'})`,
      ),
      row(
        'Tilt',
        ({ tiltDeg }) =>
          markup`<b>${tiltDeg === null ? 'unknown' : `${degrees(Math.abs(tiltDeg))} ${tiltDeg < 0 ? 'down' : 'up'}`}</b>`,
      ),
      row('Antenna', (_, end) => perBand((band) => antennaName(band.antennas[end]))),
      row('Beamwidth', (_, end) =>
        perBand(
          (band) =>
            `about ${significant(Math.min(360, beamwidthDeg(band.antennas[end].gainDbi)), 2)}°`,
        ),
      ),
      ...(frequenciesMhz
        ? [
            row('Sends on', (_, end) => carrierCell(frequenciesMhz.at(end))),
            row('Receives on', (_, end) => carrierCell(frequenciesMhz.at(1 - end))),
          ]
        : [row('Sends on', () => 'no channel is set')]),
      ...(reflection || surface ? [row('Reflection', (_, end) => reflectionCell(end))] : []),
      row('Polarisation', () => perBand(polarisationText)),
      row(
        'Expected level in clear air',
        (_, end) => markup`<b>${perBand((band) => levelText(band, end))}</b>`,
      ),
      row('Measured level, date, name', () => markup`<span class="blank"></span>`),
    ],
  );
}
