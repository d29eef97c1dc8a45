import type { LinkResult } from '../analysis/results.ts';
import { chooseEquipment as searchEquipment } from '../design/equipment/choose.ts';
import { withBestEquipment } from '../design/equipment/proposal.ts';
import { equippingNotes, shortfallText } from '../explain/equipment.ts';
import { libraryResult } from '../explain/result.ts';
import { checkEquipment } from '../formats/equipment/library.ts';
import { ownLinks } from '../plan/lock-edits.ts';
import { equipLinks } from '../plan/radio-edits.ts';
import { NO_EQUIPMENT, stockOf } from '../plan/stock.ts';
import type { Stock } from '../plan/stock.ts';
import type { Equipment, Plan } from '../plan/types.ts';
import { prepare } from './evaluate.ts';
import type { EvaluateOptions } from './evaluate.ts';

export interface EquipOptions extends EvaluateOptions {
  /** To choose from, beside the plan's own. */
  readonly equipment?: Equipment;
  /** Choose from the typical range too. */
  readonly typical?: boolean;
}

export interface EquipResult {
  /** With the best set on each link that has one. */
  readonly plan: Plan;
  readonly links: readonly {
    readonly id: string;
    /** The cheapest first. For a single link, up to three more that differ in band. */
    readonly sets: readonly {
      readonly price: number;
      readonly result: LinkResult;
      readonly plan: Plan;
    }[];
    /** If nothing will do: what comes nearest, and what stops it. */
    readonly failure: { readonly unmet: LinkResult['unmet']; readonly text: string } | null;
  }[];
  readonly notes: readonly string[];
}

export function stockFor(plan: Plan, { equipment = NO_EQUIPMENT, typical }: EquipOptions): Stock {
  return stockOf(plan, checkEquipment(structuredClone(equipment)), typical);
}

/** For one link, or for all that are not locked if `linkId` is null. */
export async function chooseEquipment(
  plan: Plan,
  linkId: string | null,
  options: EquipOptions = {},
): Promise<EquipResult> {
  const [survey, chosen] = prepare(plan, options);
  const found = await searchEquipment(survey, chosen, {
    signal: options.signal,
    onProgress: options.onProgress,
    linkIds: linkId === null ? ownLinks(chosen).map(({ id }) => id) : [linkId],
    stock: stockFor(chosen, options),
  });
  const best = withBestEquipment(chosen, found.links);
  return {
    plan: best,
    links: found.links.map((choice) => ({
      id: choice.id,
      sets: choice.proposals.map(({ outfit, price, result }, index) => {
        const equipped = index === 0 ? best : equipLinks(chosen, new Map([[choice.id, outfit]]));
        return { price, result: libraryResult(equipped, result, 2), plan: equipped };
      }),
      failure:
        choice.proposals.length > 0
          ? null
          : { unmet: choice.nearest?.result.unmet ?? [], text: shortfallText(chosen, choice) },
    })),
    notes: equippingNotes(found),
  };
}
