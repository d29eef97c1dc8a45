import type { Reception, Terminal } from '../analysis/interference/cases.ts';
import { fromDb, sum, toDb } from '../base/math.ts';
import { polarisationSign } from './channel-use.ts';
import { degradationText } from './interference.ts';

export const costText = (degradationDb: number | null): string =>
  degradationDb === null ? 'unknown' : degradationText(degradationDb);

export const carrierText = ({ frequencyMhz, polarisation }: Terminal): string =>
  `${frequencyMhz} MHz ${polarisationSign(polarisation)}`;

/** All interference together. Null if no transmitter reaches the receiver, or its cases are unknown. */
export function totalDbmOf({ cases, restDbm }: Reception): number | null {
  const mw = sum([...cases.map(({ levelDbm }) => levelDbm), restDbm ?? -Infinity].map(fromDb));
  return mw > 0 ? toDb(mw) : null;
}
