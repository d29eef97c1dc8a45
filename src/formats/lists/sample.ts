import { distanceKm } from '../../base/geo.ts';
import { round } from '../../base/math.ts';
import { grouped, lengthText, withUnit } from '../../base/text.ts';
import { kitsOf } from '../../plan/kit.ts';
import { hopHeightsM, stopsOf } from '../../plan/lookup.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import { positionText } from '../text/angles.ts';

/** What was read of a site, for the user to hold against the file. */
export function siteFigures({ position, antennaHeightM, groundM }: Site): string {
  const ground = groundM === undefined ? '' : `, ground ${round(groundM, 2)} m ASL`;
  return `at ${positionText(position)}, antenna ${round(antennaHeightM, 2)} m above ground${ground}`;
}

/** The same of a link's first hop. */
export function linkFigures(plan: Plan, link: Link): string {
  const [{ frequenciesGhz, dual, polarisation, least, antennas }] = kitsOf(plan, link)[0];
  const [from, to] = stopsOf(plan, link);
  return [
    lengthText(distanceKm(from.position, to.position)),
    `${frequenciesGhz.map((ghz) => round(ghz, 6)).join(' and ')} GHz`,
    dual ? 'H and V' : polarisation,
    withUnit(least.txPowerDbm, 'dBm'),
    `${antennas.map(({ gainDbi }) => gainDbi).join(' and ')} dBi`,
    `antennas at ${hopHeightsM(plan, link)[0]
      .map((heightM) => round(heightM, 2))
      .join(' and ')} m`,
    ...(link.requiredMbps ? [`needs ${grouped(link.requiredMbps)} Mbit/s`] : []),
    ...(link.locked ? ['locked'] : []),
  ].join(', ');
}
