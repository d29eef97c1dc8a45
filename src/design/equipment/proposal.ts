import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Kit } from '../../plan/kit.ts';
import { equipLinks } from '../../plan/radio-edits.ts';
import type { Outfit } from '../../plan/radio-edits.ts';
import type { Plan } from '../../plan/types.ts';

/** Equipment for a whole link, and the link as it evaluates with it. */
export interface Proposal {
  readonly outfit: Outfit;
  readonly kits: readonly Kit[];
  readonly price: number;
  readonly result: LinkAnalysis;
}

export interface LinkChoice {
  readonly id: string;
  /** The best first, then the best of other bands. Empty if nothing meets the requirement. */
  readonly proposals: readonly Proposal[];
  /** If nothing does, what comes nearest. Absent if there was nothing to try. */
  readonly nearest?: Proposal;
  /** True if a set was passed over for interference on its channel, to it or from it. */
  readonly heldBackByChannel: boolean;
}

export interface Equipping {
  readonly links: readonly LinkChoice[];
  /** Radios that were passed over, for want of an antenna in their band. */
  readonly withoutAntenna: readonly string[];
  /** What was chosen with no price, from a stock that has prices. */
  readonly unpriced: readonly string[];
  /** How many links the best sets move to another band, and so leave with no channel. */
  readonly channelsLost: number;
}

/** The plan with each link's best proposal. A link that has none stays as it is. */
export function withBestEquipment(plan: Plan, links: readonly LinkChoice[]): Plan {
  return equipLinks(
    plan,
    new Map(
      links.flatMap(({ id, proposals: [best] }) => (best ? [[id, best.outfit] as const] : [])),
    ),
  );
}
