import { scaleLinear } from 'd3-scale';
import type { ModeRow } from '../../analysis/link/mode-rows.ts';
import { clamp, round } from '../../base/math.ts';
import { grouped } from '../../base/text.ts';
import { Markup, markup } from './markup.ts';
import { ACCENT, INK, LINE, label, px } from './svg.ts';

const MARGIN = { left: 52, right: 34, top: 22, bottom: 22 };
/** The axis counts nines: from 99 % to 99.9999 %. */
const [LEAST_NINES, MOST_NINES] = [2, 6];

const ninesOf = (outagePct: number): number =>
  clamp(2 - Math.log10(outagePct), LEAST_NINES, MOST_NINES);

/** Capacity against the share of the year for which it holds. Null where no share is known. */
export function capacityChart(
  modes: readonly ModeRow[],
  targetPct: number,
  requiredMbps: number | null,
  width: number,
  height: number,
): Markup | null {
  if (!modes.some(({ outage }) => outage)) return null;
  const [floor, right] = [height - MARGIN.bottom, width - MARGIN.right];
  const x = scaleLinear([LEAST_NINES, MOST_NINES], [MARGIN.left, right]);
  const topMbps = Math.max(requiredMbps ?? 0, ...modes.map(({ mbps }) => mbps));
  const y = scaleLinear([0, 1.12 * topMbps], [floor, MARGIN.top]);
  // From the fastest down, each mode holds until the year asks more than it gives.
  let reached = LEAST_NINES;
  const steps = modes.toReversed().flatMap(({ name, mbps, outage }) => {
    const [start, end] = [reached, ninesOf(outage?.mostPct ?? 100)];
    reached = Math.max(reached, end);
    return end > start ? { name, mbps, start, end } : [];
  });
  const stairs = steps.map(({ mbps, end }) => `V${px(y(mbps))}H${px(x(end))}`).join('');
  const grid = [
    y
      .ticks(Math.max(2, height / 55))
      .map(
        (mbps) =>
          markup`<path d="M${MARGIN.left} ${px(y(mbps))}H${right}" stroke="${LINE}"/>${label(MARGIN.left - 5, y(mbps) + 4, 'end', grouped(mbps))}`,
      ),
    [2, 3, 4, 5, 6].map(
      (nines) =>
        markup`<path d="M${px(x(nines))} ${MARGIN.top}V${floor}" stroke="${LINE}"/>${label(x(nines), height - 6, 'middle', `${round(100 - 10 ** (2 - nines), 4)} %`)}`,
    ),
  ];
  const names = steps.map(
    ({ name, mbps, start, end }) =>
      x(end) - x(start) > 7 * name.length && label(x(start) + 4, y(mbps) - 4, 'start', name, INK),
  );
  const [needX, needY] = [px(x(ninesOf(100 - targetPct))), px(y(requiredMbps ?? 0))];
  const need = markup`<path d="M${needX} ${floor}V${requiredMbps ? `${needY}H${MARGIN.left}` : MARGIN.top}" fill="none" stroke="${INK}" stroke-dasharray="4 3"/>${requiredMbps !== null && markup`<circle cx="${needX}" cy="${needY}" r="4" fill="${INK}"/>`}${label(needX - 5, floor - 5, 'end', requiredMbps ? 'needed' : 'target', INK, 600)}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" role="img" aria-label="Capacity against availability">
${grid}<path d="M${MARGIN.left} ${floor}${stairs}V${floor}Z" fill="${ACCENT}" fill-opacity=".14" stroke="${ACCENT}" stroke-width="2"/>${names}${need}${label(MARGIN.left - 5, 12, 'end', 'Mbit/s')}
</svg>`;
}
