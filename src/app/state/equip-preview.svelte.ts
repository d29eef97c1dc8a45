import { withBestEquipment } from '../../design/equipment/proposal.ts';
import type { Equipping } from '../../design/equipment/proposal.ts';
import { equipLinks } from '../../plan/radio-edits.ts';
import type { Plan } from '../../plan/types.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { library } from './library.svelte.ts';
import { Query } from './query.svelte.ts';

/** The answer of "Choose equipment", until it is accepted or discarded. */
class EquipPreview {
  readonly search = new Query<Equipping & { plan: Plan }>();
  linkIds = $state.raw<readonly string[]>([]);
  withTypical = $state(false);
  /** For one link, the proposal that the map shows. */
  shown = $state(0);
  readonly proposal = $derived(
    this.linkIds.length === 1 ? this.search.value?.links[0].proposals[this.shown] : undefined,
  );
  /** The plan that it would make, for the charts. */
  readonly plan = $derived(
    this.proposal &&
      equipLinks(
        this.search.value?.plan ?? doc.plan,
        new Map([[this.linkIds[0], this.proposal.outfit]]),
      ),
  );

  find(linkIds = this.linkIds): void {
    const { withTypical } = this;
    [this.linkIds, this.shown] = [linkIds, 0];
    this.search.clear();
    const { plan } = doc;
    this.search.run(async () => ({
      ...(await engine.api.equip(linkIds, library.all, withTypical)),
      plan,
    }));
  }

  accept(): void {
    const proposed = this.plan;
    const links = this.search.value?.links ?? [];
    this.search.clear();
    doc.edit((plan) => proposed ?? withBestEquipment(plan, links));
  }

  close(): void {
    void engine.api.cancel('equip');
    this.search.clear();
  }
}

export const equipPreview = new EquipPreview();
