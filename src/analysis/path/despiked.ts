import { distanceKm } from '../../base/geo.ts';
import type { Profile } from '../../terrain/profile.ts';
import type { Spike } from '../../terrain/spikes.ts';
import { tightestOf } from './clearance.ts';
import type { Tightest } from './clearance.ts';
import type { HopEnd, HopSpec } from './hop-spec.ts';
import { sectionOf } from './section.ts';
import type { Section } from './section.ts';

export interface HopSpike extends Pick<Spike, 'position' | 'riseM'> {
  readonly atKm: number;
}

/** Ground with more than this in the way of one hop is rough, not faulty. */
const MOST_SPIKES = 5;

/**
 * A hop as it would be without the one-pixel spikes that bear on it: under its ends, and at its
 * tightest point. Null, after a few reads of pixels, if there are none.
 */
export function despiked(
  spec: HopSpec,
  profile: Profile,
  tightest: Tightest,
): { spikes: HopSpike[]; section: Section } | null {
  const spikes: HopSpike[] = [];
  let groundM = profile.groundM;
  const level = (atKm: number): boolean => {
    const found = profile.spikeAt?.(atKm);
    if (!found) return false;
    const { position, riseM, liftsM } = found;
    if (spikes.some((spike) => spike.position.join() === position.join())) return false;
    const fromKm = distanceKm(spec.ends[0].position, position);
    spikes.push({ position, riseM, atKm: Math.min(fromKm, spec.lengthKm) });
    groundM = groundM.map((heightM, i) => heightM - liftsM[i]);
    return true;
  };
  const last = groundM.length - 1;
  // A typed height owes nothing to the pixel under it.
  const onTerrain = ({ groundAslM }: HopEnd, i: number): boolean =>
    groundAslM !== null && Math.abs(groundAslM - profile.groundM[i]) < 0.01;
  const levelled = (): Section => {
    const [from, to] = [0, last].map((i, end) =>
      onTerrain(spec.ends[end], i) ? { ...spec.ends[end], groundAslM: groundM[i] } : spec.ends[end],
    );
    return sectionOf({ ...spec, ends: [from, to] }, { ...profile, groundM });
  };

  if (onTerrain(spec.ends[0], 0)) level(0);
  if (onTerrain(spec.ends[1], last)) level(spec.lengthKm);
  level(tightest.atKm);
  if (spikes.length === 0) return null;
  let section = levelled();
  while (spikes.length < MOST_SPIKES && level(tightestOf(spec, section).atKm)) section = levelled();
  return { spikes, section };
}
