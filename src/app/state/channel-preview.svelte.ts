import { count } from '../../base/text.ts';
import type { ChannelLimits } from '../../design/channels/result.ts';
import { refit } from '../../plan/channel-edits.ts';
import type { Refit } from '../../plan/channel-edits.ts';
import type { ChannelProposal } from '../worker/channel-planning.ts';
import { applyPlan } from '../worker/patches.ts';
import { editAloud } from './commands.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { Query } from './query.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

const inputs = (): readonly unknown[] => [doc.plan, terrainFiles.revision];

/** The answer of "Plan the channels", until it is accepted or discarded. */
class ChannelPreview {
  readonly search = new Query<ChannelProposal>();
  #limits: ChannelLimits = {};
  #madeFor = $state.raw<readonly unknown[]>([]);

  /** Channels hold only for the plan and the ground that they were found for. */
  readonly current = $derived(inputs().every((input, at) => input === this.#madeFor[at]));
  readonly proposal = $derived(this.current ? this.search.value : undefined);
  readonly plan = $derived(this.proposal && applyPlan(doc.plan, this.proposal.patch));

  find(limits: ChannelLimits = {}): void {
    this.#limits = limits;
    this.#madeFor = inputs();
    this.search.clear();
    this.search.run(() => engine.api.channels(limits));
  }

  /** Plans again, with leave to change equipment where a hop would else be left out. */
  mend(): void {
    this.find({ ...this.#limits, mend: true });
  }

  /** With a way out, that is taken in the same step, and what is left is planned again. */
  accept(way?: Refit): void {
    const { plan, proposal } = this;
    if (!plan || !proposal) return;
    this.search.clear();
    editAloud(
      () => (way ? refit(plan, way) : plan),
      `Set the channels of ${count(proposal.assigned + Number(!!way), 'hop')}.`,
    );
    if (way && proposal.unassigned.length > 1) this.find();
  }

  close(): void {
    void engine.api.cancel('channels');
    this.search.clear();
  }
}

export const channelPreview = new ChannelPreview();
