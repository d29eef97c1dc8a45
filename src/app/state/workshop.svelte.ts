import { find } from '../../plan/lookup.ts';
import { chooseRadio, include } from '../../plan/radio-edits.ts';
import { merged } from '../../plan/stock.ts';
import type { Plan } from '../../plan/types.ts';
import { doc } from './document.svelte.ts';
import { library } from './library.svelte.ts';

export type WorkshopTab = 'hop' | 'radios' | 'antennas' | 'rasters';

/** The dialogs in which equipment is edited and imported. */
class Workshop {
  tab = $state<WorkshopTab | null>(null);
  /** Set while files are being previewed. */
  importing = $state.raw<readonly File[] | null>(null);

  /** All that a hop can be given: the plan's equipment, and what the library adds to it. */
  readonly available = $derived.by(() => {
    const { radios, antennas } = doc.plan;
    return merged({ radios, antennas: antennas ?? [] }, library.all);
  });

  /** Gives links a radio of the plan, of the library or of the presets. */
  withRadio(plan: Plan, linkIds: ReadonlySet<string>, id: string): Plan {
    const radio = find(this.available.radios, id);
    return chooseRadio(include(plan, { radios: radio && [radio] }), linkIds, id);
  }
}

export const workshop = new Workshop();
