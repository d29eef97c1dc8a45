import { fixed } from '../../base/text.ts';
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

export function groundSourceText(ground: Ground): string {
  if (ground.groundSource === 'typed') return 'typed';
  return ground.reading ? `from ${ground.reading.source}` : 'no source';
}

export function disputeText(
  site: Site,
  { reading, disputed, groundSource }: Ground,
): string | undefined {
  if (!disputed || !reading || site.groundM === undefined) return undefined;
  const inUse = groundSource === 'typed' ? 'The typed height' : 'The file’s height';
  return `The ground at ${site.name} is typed as ${fixed(site.groundM)} m ASL, but ${reading.source} gives ${fixed(reading.heightM)} m. ${inUse} is in use.`;
}
