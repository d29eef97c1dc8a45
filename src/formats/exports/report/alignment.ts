import { budgetOf, conditionsOf, settingOf } from '../../../analysis/budget/budget.ts';
import { alignmentOf } from '../../../analysis/link/alignment.ts';
import { rigOf } from '../../../analysis/link/hop.ts';
import type { Hop } from '../../../analysis/link/hop.ts';
import { RADIANS_PER_DEGREE } from '../../../base/math.ts';
import { fixed, significant, withUnit } from '../../../base/text.ts';
import { centresMhzOf, halfOf } from '../../../explain/channel-use.ts';
import { polarisationText } from '../../../explain/equipment.ts';
import { SURFACE_NAMES } from '../../../explain/reflection.ts';
import { equipmentOf } from '../../../plan/hop-equipment.ts';
import { beamsOf } from '../../../plan/kit.ts';
import type { Band } from '../../../plan/kit.ts';
import { antennaName, siteOf } from '../../../plan/lookup.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import { beamwidthDeg } from '../../../propagation/dish.ts';
import { dmsText, positionText } from '../../text/angles.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { knownReflection } from '../profile-marks.ts';
import { isolated, table } from './tables.ts';

/** What the crew at each end of a hop needs to aim its antenna. */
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
