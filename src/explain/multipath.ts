import type { Hop } from '../analysis/link/hop.ts';
import { listed } from '../base/text.ts';

/** What a link's outage by multipath counts beside flat fading. */
export function multipathText(hops: readonly Hop[]): string {
  const where = (some: readonly Hop[]): string =>
    some.length === hops.length
      ? ''
      : ` on ${some.length > 1 ? 'hops' : 'hop'} ${listed(some.map(({ index }) => String(index + 1)))}`;
  const signed = hops.filter(({ level }) => level.signature);
  const diverse = hops.filter(({ path }) => path.diversity);
  const selective =
    signed.length > 0
      ? `Multipath counts selective fading${where(signed)}, from the mode’s signature.`
      : 'Multipath leaves out selective fading: the mode in use has no signature.';
  return diverse.length > 0
    ? `${selective} Space diversity is counted${where(diverse)}. It does nothing against rain or dust.`
    : selective;
}
