import { reachOf } from '../../analysis/network/reach.ts';
import { serviceOf } from '../../analysis/network/service.ts';
import { engine } from './engine.svelte.ts';

/** Both are null until the plan has a hub. */
class Network {
  readonly reach = $derived.by(() => {
    const { analysis } = engine;
    return analysis?.plan.hub === undefined
      ? null
      : reachOf(analysis.plan.hub, analysis.plan, analysis.links);
  });

  /** With the plan that it is for, which may be a moment behind the one being edited. */
  readonly service = $derived.by(() => {
    const { analysis } = engine;
    const service = analysis && serviceOf(analysis.plan, analysis.links);
    return service && { ...service, plan: analysis.plan };
  });
}

export const network = new Network();
