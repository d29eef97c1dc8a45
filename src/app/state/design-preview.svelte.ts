import type { DesignLimits, NetworkDesign } from '../../design/network/design.ts';
import { defined } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { editAloud } from './commands.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { library } from './library.svelte.ts';
import { Query } from './query.svelte.ts';
import { selection } from './selection.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

const inputs = (): readonly unknown[] => [doc.plan, library.all, terrainFiles.revision];

/** The answer of "Design the network", until it is accepted or discarded. */
class DesignPreview {
  readonly search = new Query<NetworkDesign>();
  limits = $state.raw<DesignLimits>({});
  withTypical = $state(false);
  #madeFor = $state.raw<readonly unknown[]>([]);

  /** A design holds only for the plan, the equipment and the ground that it was made for. */
  readonly current = $derived(inputs().every((input, at) => input === this.#madeFor[at]));
  readonly design = $derived(this.current ? this.search.value : undefined);

  find(changes: DesignLimits = {}): void {
    const limits = (this.limits = defined({ ...this.limits, ...changes }));
    this.#madeFor = inputs();
    this.search.clear();
    this.search.run(async () => {
      const design = await engine.api.design(limits, library.all, this.withTypical);
      selection.showAll();
      return design;
    });
  }

  /** Makes a change that the design advised, and designs again. */
  follow(edit: (plan: Plan) => Plan): void {
    if (doc.edit(edit)) this.find();
  }

  accept(text: string): void {
    const { design } = this;
    if (!design) return;
    const { radios, antennas } = design.plan;
    this.search.clear();
    editAloud(
      (plan) => defined({ ...plan, radios, antennas, links: [...plan.links, ...design.links] }),
      text,
    );
  }

  close(): void {
    void engine.api.cancel('design');
    this.search.clear();
  }
}

export const designPreview = new DesignPreview();
