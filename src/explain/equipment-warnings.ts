import { settingOf } from '../analysis/budget/budget.ts';
import type { Setting } from '../analysis/budget/budget.ts';
import { USUAL_XPIF_DB } from '../analysis/budget/dual.ts';
import type { Hop } from '../analysis/link/hop.ts';
import { misfitsOf } from '../analysis/link/misfits.ts';
import type { Misfits } from '../analysis/link/misfits.ts';
import { fixed } from '../base/text.ts';
import { kitsOf } from '../plan/kit.ts';
import type { Kit } from '../plan/kit.ts';
import { antennaName, hopName } from '../plan/lookup.ts';
import type { Link, Plan } from '../plan/types.ts';
import { CROSS_POLAR_RAIN_GHZ } from '../propagation/cross-polar.ts';
import { freeSpaceDb } from '../propagation/free-space.ts';

function aboutBeam(
  plan: Plan,
  misfits: Misfits,
  hop: string,
  where: string,
): (string | false | null)[] {
  const { band, frequencyGhz, path, overload } = misfits;
  const { radio, antennas } = band;
  const [leastGhz, mostGhz] = CROSS_POLAR_RAIN_GHZ;
  const crossPolar = plan.method === 'full' && band.dual;
  return [
    freeSpaceDb(frequencyGhz, path.lengthKm) < antennas[0].gainDbi + antennas[1].gainDbi + 6 &&
      'The antennas are in each other’s near field, where Friis’ formula overstates the level.',
    overload &&
      `The receiver${where} is overloaded at full power: it gets ${fixed(overload.levelDbm)} dBm in clear air, and ${radio.overloadDbm === undefined ? 'most take' : 'takes'} ${fixed(overload.limitDbm, 0)} dBm at most. Use automatic power control. Without it, cap the power at ${fixed(overload.safePowerDbm, 0)} dBm, which costs margin in any mode that sends more.`,
    ...misfits.antennasOffBand.map(
      (antenna) =>
        `${antennaName(antenna)} is outside its band: it is for ${antenna.bandGhz?.join(' to ')} GHz, and the hop uses ${frequencyGhz} GHz. Its gain will not be as given.`,
    ),
    misfits.radioOffBand &&
      `${radio.name} is for ${radio.frequencyGhz} GHz, but ${hop} sends on ${frequencyGhz} GHz.`,
    (radio.bandwidthMhz ?? 0) > 200 * frequencyGhz &&
      `${radio.name} is ${radio.bandwidthMhz} MHz wide, which is over a fifth of its frequency. Check the unit.`,
    crossPolar &&
      (frequencyGhz < leastGhz || frequencyGhz > mostGhz) &&
      `Cross-polar outage in rain is extrapolated: its formula is for ${leastGhz} to ${mostGhz} GHz.`,
    crossPolar &&
      band.least.xpifDb === undefined &&
      `Both polarisations assume a cross-polar canceller of ${USUAL_XPIF_DB} dB, since the radio lists none.`,
  ];
}

export function equipmentWarnings(plan: Plan, link: Link, hop: Hop): string[] {
  const where = link.via.length > 0 ? ` of ${hopName(plan, hop)}` : '';
  const warnings = misfitsOf(settingOf(plan, link), kitsOf(plan, link)[hop.index], hop.paths)
    .flatMap((misfits) => aboutBeam(plan, misfits, hopName(plan, hop), where))
    .filter((warning) => typeof warning === 'string');
  return [...new Set(warnings)];
}

/** What a link's figures must not be read without, in few enough words to stand beside them. */
export function equipmentCaveats(
  setting: Setting,
  kits: readonly Kit[],
  hops: readonly Hop[],
): string[] {
  const all = hops.flatMap((hop) => misfitsOf(setting, kits[hop.index], hop.paths));
  const radio = all.find(({ radioOffBand }) => radioOffBand);
  const antenna = all.find(({ antennasOffBand }) => antennasOffBand.length > 0);
  const offBand = radio ?? antenna;
  return [
    offBand &&
      `These figures do not hold: ${offBand.frequencyGhz} GHz is outside the band of ${radio ? 'its radio' : 'an antenna'}.`,
    all.some(({ overload }) => overload) &&
      'It needs automatic power control: full power overloads a receiver in clear air.',
  ].filter((caveat) => typeof caveat === 'string');
}
