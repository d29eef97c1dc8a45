import type { Plan } from './types.ts';

export type Version = 1 | 2;
export const NEWEST_VERSION = 2;

/** The inputs that version 2 adds. In a version 1 file these names are the user's own. */
export const VERSION_2_INPUTS = {
  settings: [
    'requireAvailability',
    'requiredMbps',
    'clearanceAllowanceM',
    'maxDegradationDb',
    'antennas',
    'rasters',
  ],
  link: ['requiredMbps', 'hopEquipment', 'locked'],
  radio: ['modes', 'price', 'channelsMhz', 'overloadDbm'],
  site: ['demandMbps', 'price'],
} as const satisfies Record<string, readonly string[]>;

/** An older release would give other numbers for a plan that uses any input of version 2. */
export function versionOf(plan: Plan): Version {
  const uses =
    plan.requireAvailability ||
    plan.clearanceAllowanceM ||
    plan.requiredMbps !== undefined ||
    plan.maxDegradationDb !== undefined ||
    plan.antennas?.length ||
    plan.rasters?.length ||
    plan.radios.some((radio) => VERSION_2_INPUTS.radio.some((name) => radio[name] !== undefined)) ||
    plan.links.some(
      (link) => link.requiredMbps !== undefined || link.hopEquipment || link.locked,
    ) ||
    plan.sites.some((site) => site.price !== undefined || site.demandMbps !== undefined);
  return uses ? 2 : 1;
}
