import { leastBy } from '../../base/math.ts';
import { find } from '../../plan/lookup.ts';
import { DEFAULT_RADIO_ID, TYPICAL_RADIOS, USUAL_RADIOS } from '../../plan/presets.ts';
import type { Radio } from '../../plan/types.ts';

/** For a link that arrives with no radio: the typical one nearest to its frequency, if it has one. */
export function standInRadio(frequencyGhz?: number): Radio {
  const wantedGhz = frequencyGhz || (find(TYPICAL_RADIOS, DEFAULT_RADIO_ID)?.frequencyGhz ?? 1);
  return leastBy(USUAL_RADIOS, (radio) => Math.abs(Math.log(radio.frequencyGhz / wantedGhz)));
}
