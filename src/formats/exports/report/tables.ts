import { alignmentOf } from '../../../analysis/link/alignment.ts';
import type { Hop } from '../../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import type { StormTable } from '../../../analysis/link/storm-table.ts';
import { healthOf } from '../../../analysis/network/health.ts';
import { fixed, signedDb, significant, withUnit } from '../../../base/text.ts';
import { availabilityRows, capacityText } from '../../../explain/availability.ts';
import { budgetLines } from '../../../explain/budget-lines.ts';
import { STATE_SIGNS } from '../../../explain/parts.ts';
import type { PartRow } from '../../../explain/parts.ts';
import { toneOf } from '../../../explain/verdict.ts';
import { radioOf, siteOf, stopsOf } from '../../../plan/lookup.ts';
import { stormLabel } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import { beamwidthDeg } from '../../../propagation/dish.ts';
import { dmsText, positionText } from '../../text/angles.ts';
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

export function budgetTable(plan: Plan, link: Link, hop: Hop): Markup {
  const rows = budgetLines(plan, link, hop).map(({ label, value, unit, role, inputs, source }) => {
    const weight = (text: string): Content => (role === 'total' ? markup`<b>${text}</b>` : text);
    return [
      weight(label),
      weight(value === null ? 'left out' : withUnit(value, unit, 2)),
      markup`<small>${inputs} · ${source}</small>`,
    ];
  });
  return table(['Budget', 'Level', 'Inputs and source'], rows, [1]);
}

export function partsTable(parts: readonly PartRow[]): Markup {
  const rows = parts.map(
    ({ label, state, value, detail }) =>
      markup`<tr><td class="${state}">${STATE_SIGNS[state]} ${state}</td><td>${label}</td><td><b>${value}</b></td><td>${detail}</td></tr>`,
  );
  return markup`<table class="parts">${rows}</table>`;
}

export function stormRows({ storms, rows: [{ cells }] }: StormTable): Markup {
  const rows = cells.map((cell, index) => [
    stormLabel(storms[index]),
    signedDb(cell.marginDb),
    markup`<i class="key ${toneOf(cell)}"></i>${healthOf(cell)}`,
    capacityText(cell),
  ]);
  return table(['Storm', 'Margin', 'State', 'Capacity, and its share of the year'], rows, [1, 3]);
}

export function availabilityTable(plan: Plan, result: LinkAnalysis): Markup {
  const [head, ...rows] = availabilityRows(plan, result);
  return table(head, rows, [1, 2, 3, 4]);
}

export function equipmentTable(plan: Plan, link: Link, { hops }: LinkAnalysis): Markup {
  const radio = radioOf(plan, link);
  const antenna = (gainDbi: number): string =>
    `${radio.dishDiameterM ? `${radio.dishDiameterM} m dish` : 'Antenna'}, ${fixed(gainDbi)} dBi`;
  const antennas =
    radio.txGainDbi === radio.rxGainDbi
      ? [[2 * hops.length, antenna(radio.txGainDbi)]]
      : [
          [hops.length, `${antenna(radio.txGainDbi)}, transmitting`],
          [hops.length, `${antenna(radio.rxGainDbi)}, receiving`],
        ];
  const masts = stopsOf(plan, link).map((site) => {
    const heightsM = hops.flatMap((hop) =>
      hop.path.ends.filter((end) => end.id === site.id).map((end) => end.heightM),
    );
    return [
      1,
      markup`Mast at ${isolated(site.name)}, for an antenna ${Math.max(...heightsM)} m above ground`,
    ];
  });
  return table(
    ['Quantity', 'Item'],
    [
      [
        2 * hops.length,
        markup`${isolated(radio.name)}: ${radio.frequencyGhz} GHz, ${radio.txPowerDbm} dBm, sensitivity ${fixed(radio.sensitivityDbm, 2)} dBm`,
      ],
      ...antennas,
      [
        `${significant(radio.feederLengthM * hops.length, 5)} m`,
        `Feeder, ${radio.feederLossDbPerM} dB/m`,
      ],
      ...masts,
    ],
  );
}

export function alignmentTable(plan: Plan, link: Link, hop: Hop, date: Date): Markup {
  const ends = alignmentOf(hop, date);
  const radio = radioOf(plan, link);
  const names = ends.map(({ end }) => isolated(siteOf(plan, end.id).name));
  const row = (
    label: string,
    cell: (at: (typeof ends)[number], index: number) => Content,
  ): Content[] => [label, ...ends.map(cell)];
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
      row(
        'Beamwidth',
        (_, index) =>
          `about ${significant(Math.min(360, beamwidthDeg(index === 0 ? radio.txGainDbi : radio.rxGainDbi)), 2)}°`,
      ),
      row('Polarisation', () => (link.polarisation === 'H' ? 'horizontal' : 'vertical')),
      row(
        'Expected level in clear air',
        () => markup`<b>${withUnit(hop.clearMarginDb + hop.thresholdDbm, 'dBm')}</b>`,
      ),
      row('Measured level, date, name', () => markup`<span class="blank"></span>`),
    ],
  );
}
