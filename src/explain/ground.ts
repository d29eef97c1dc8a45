import type { Ground } from '../analysis/path/ground.ts';
import { fixed } from '../base/text.ts';
import type { Site } from '../plan/types.ts';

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
