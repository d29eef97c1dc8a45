import type { InterferenceCase, Reception, Terminal } from '../../analysis/interference/cases.ts';
import type { Plan } from '../../plan/types.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { Query } from './query.svelte.ts';
import { selection } from './selection.svelte.ts';

const keyOf = (...terminals: Terminal[]): string =>
  JSON.stringify(terminals.map(({ link, hop, end }) => [link, hop, end]));

/** What the selected link's receivers hear. */
class Hearing {
  readonly query = new Query<{ plan: Plan; linkId: string; receptions: readonly Reception[] }>();
  #openKey = $state('');

  readonly heard = $derived(
    this.query.value?.linkId === selection.link?.id ? this.query.value : undefined,
  );
  /** Those of the hop in view, the worse first. */
  readonly receptions = $derived(
    (this.heard?.receptions ?? [])
      .filter(({ receiver }) => receiver.hop === selection.hopIndex)
      .sort((a, b) => (b.degradationDb ?? 0) - (a.degradationDb ?? 0)),
  );
  /** The case whose budget is on show. It stays open through an edit. */
  readonly opened = $derived(
    this.receptions
      .flatMap((reception) => reception.cases.map((each) => ({ reception, case: each })))
      .find((each) => keyOf(each.reception.receiver, each.case.sender) === this.#openKey),
  );

  open({ receiver }: Reception, { sender }: InterferenceCase): void {
    this.#openKey = keyOf(receiver, sender);
  }

  close(): void {
    this.#openKey = '';
  }

  /** Keeps the answer in step with the plan. Call it from a component. */
  follow(): void {
    $effect(() => {
      const [{ analysis }, { result }] = [engine, selection];
      if (!result || result.pending || analysis?.plan !== doc.plan) return this.query.hold();
      const [{ plan }, linkId] = [analysis, result.id];
      this.query.run(
        async () => ({ plan, linkId, receptions: await engine.api.receptions(linkId) }),
        50,
      );
    });
    $effect(() => () => {
      this.query.clear();
      this.close();
    });
  }
}

export const hearing = new Hearing();
