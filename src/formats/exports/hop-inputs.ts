import type { Hop } from '../../analysis/link/hop.ts';
import { round } from '../../base/math.ts';
import { fingerprint } from '../../plan/fingerprint.ts';
import { equipmentOf } from '../../plan/hop-equipment.ts';
import { kitsOf } from '../../plan/kit.ts';
import { find, requiredMbpsOf } from '../../plan/lookup.ts';
import { PRESET_RADIOS } from '../../plan/presets.ts';
import type { Link, Plan } from '../../plan/types.ts';

type Inputs = Record<string, string | number | undefined>;

/** These lead a list of hops. */
export function leadingInputs(hop: Hop): Inputs {
  return {
    frequencyGhz: hop.paths[0].frequencyGhz,
    fromAntennaHeightM: hop.path.ends[0].heightM,
    toAntennaHeightM: hop.path.ends[1].heightM,
  };
}

/** The rest of what a hop's margin rests on, under headings that the reader of lists knows. */
export function laterInputs(
  plan: Plan,
  link: Link,
  hop: Hop,
): Record<(typeof LATER_INPUTS)[number], Inputs[string]> {
  const [{ radio, antennas, feederDb, frequenciesGhz, dual, polarisation }, second] = kitsOf(
    plan,
    link,
  )[hop.index];
  const preset = find(PRESET_RADIOS, radio.id);
  // Any reader has the presets. Of another radio, it needs the mode that the margin is measured in.
  const level =
    (preset && fingerprint(preset) === fingerprint(radio)) || second ? undefined : hop.level;
  return {
    linkName: link.name,
    polarisation: dual ? 'H+V' : polarisation,
    returnFrequencyGhz: frequenciesGhz.at(1),
    radio: radio.name,
    bandwidthMhz: radio.bandwidthMhz,
    txPowerDbm: level?.txPowerDbm ?? equipmentOf(link)[hop.index].txPowerDbm,
    thresholdDbm: level && round(level.thresholdDbm, 4),
    capacityNeededMbps: requiredMbpsOf(plan, link) ?? undefined,
    modulation: link.modulation,
    fromGainDbi: antennas[0].gainDbi,
    toGainDbi: antennas[1].gainDbi,
    fromDishM: antennas[0].diameterM,
    toDishM: antennas[1].diameterM,
    fromFeederLossDb: round(feederDb[0], 4),
    toFeederLossDb: round(feederDb[1], 4),
    secondRadio: second?.radio.name,
    locked: link.locked ? 'yes' : undefined,
    diversitySpacingM: equipmentOf(link)[hop.index].diversitySpacingM,
    reflectingSurface: equipmentOf(link)[hop.index].surface,
  };
}

export const LATER_INPUTS = [
  'linkName',
  'polarisation',
  'returnFrequencyGhz',
  'radio',
  'bandwidthMhz',
  'txPowerDbm',
  'thresholdDbm',
  'capacityNeededMbps',
  'modulation',
  'fromGainDbi',
  'toGainDbi',
  'fromDishM',
  'toDishM',
  'fromFeederLossDb',
  'toFeederLossDb',
  'secondRadio',
  'locked',
  'diversitySpacingM',
  'reflectingSurface',
] as const;
