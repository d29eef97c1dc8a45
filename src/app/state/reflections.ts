import type { Hop } from '../../analysis/link/hop.ts';
import { troublingNull } from '../../explain/reflection.ts';
import { find } from '../../plan/lookup.ts';
import { engine } from './engine.svelte.ts';
import { selection } from './selection.svelte.ts';

/** Nearly any ground reflects a little. Less than this is shown only to one who asks. */
const NOTABLE_DB = 1;

/** True if a hop of the selected link has a reflection, or a named surface, to show unasked. */
export function reflects(hop: Hop): boolean {
  const plan = engine.analysis?.plan;
  const link = plan && find(plan.links, selection.result?.id);
  if (!plan || !link || plan.method !== 'full') return false;
  return (
    hop.path.surface !== undefined ||
    (hop.terrain !== 'none' && (hop.reflectionFadeDb ?? 0) >= NOTABLE_DB) ||
    troublingNull(plan, link, hop) !== null
  );
}
