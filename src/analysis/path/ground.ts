import type { Site } from '../../plan/types.ts';
import type { SiteResult } from '../results.ts';

/** What the terrain sources say of one place. */
export interface Reading {
  readonly heightM: number;
  readonly source: string;
  readonly online: boolean;
}

export interface Ground extends SiteResult {
  readonly reading: Reading | null;
  /** True if the typed height and the terrain's are too far apart for both to be right. */
  readonly disputed: boolean;
}

const DISPUTE_M = 5;

/** An elevation file comes first, unless the typed height is pinned; online terrain comes last. */
export function groundOf(site: Site, reading: Reading | null): Ground {
  const typedM = site.groundM;
  const typed = typedM !== undefined && (site.groundPinned === true || !reading || reading.online);
  const groundAslM = typed ? typedM : (reading?.heightM ?? null);
  return {
    id: site.id,
    groundAslM,
    antennaAslM: groundAslM === null ? null : groundAslM + site.antennaHeightM,
    groundSource: typed ? 'typed' : reading && (reading.online ? 'online' : 'file'),
    reading,
    disputed:
      typedM !== undefined && reading !== null && Math.abs(typedM - reading.heightM) > DISPUTE_M,
  };
}
