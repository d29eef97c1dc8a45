import type { Hop } from '../analysis/link/hop.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { modeRows } from '../analysis/link/mode-rows.ts';
import type { LinkResult, ModeResult } from '../analysis/results.ts';
import { linkOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { versionOf } from '../plan/version.ts';
import { hopWarnings, linkWarnings } from './warnings.ts';

/** A link's result as the library gives it. */
export function libraryResult(
  plan: Plan,
  result: LinkAnalysis,
  version = versionOf(plan),
): LinkResult {
  const warnings = hopWarnings(plan, result);
  const modesOf = (hop: Hop): ModeResult[] =>
    modeRows(plan, linkOf(plan, result.id), hop).map(({ outage, ...mode }) => mode);
  return {
    ...result,
    hops: result.hops.map((hop) => ({
      ...hop,
      warnings: warnings[hop.index],
      ...(version > 1 && { modes: modesOf(hop) }),
    })),
    warnings: linkWarnings(plan, result),
  };
}
