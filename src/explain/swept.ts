import type { Analysis } from '../analysis/link/evaluator.ts';
import type { Sweep } from '../analysis/network/sweep.ts';
import { sweptNote } from './sweep.ts';

/** What the formats write: a plan's results, and those of a sweep if there was one. */
export interface Results extends Analysis {
  readonly sweep?: Sweep;
}

/** A plan's results, each with its figure from the sweep. */
export function withSweep<Link, Site>(
  { links, sites }: { links: readonly Link[]; sites: readonly Site[] },
  sweep: Sweep,
): {
  links: (Link & { sweepDownMinutes: number | null; sweepNote: string | null })[];
  sites: (Site & { sweepCutOffMinutes: number | null; sweepNote: string | null })[];
} {
  return {
    links: sweep.links.map((swept, index) => ({
      ...links[index],
      sweepDownMinutes: swept.minutes,
      sweepNote: sweptNote(swept),
    })),
    sites: sweep.sites.map((swept, index) => ({
      ...sites[index],
      sweepCutOffMinutes: swept.minutes,
      sweepNote: sweptNote(swept),
    })),
  };
}
