import { planChannels as searchChannels } from '../design/channels/plan-channels.ts';
import type { ChannelLimits, Unassigned } from '../design/channels/result.ts';
import { channelNotes, takenText, unassignedWords } from '../explain/channels.ts';
import type { Plan } from '../plan/types.ts';
import { prepare } from './evaluate.ts';
import type { EvaluateOptions } from './evaluate.ts';

export interface ChannelOptions extends EvaluateOptions, ChannelLimits {}

export interface ChannelResult {
  /** With the channels. */
  readonly plan: Plan;
  /** How many pairs of frequencies the unlocked links use. */
  readonly channels: number;
  /** True if no plan assigns more hops, and none assigns as many on fewer channels. */
  readonly proven: boolean;
  readonly unassigned: readonly {
    readonly link: string;
    /** Its place in its link, from 0. */
    readonly hop: number;
    readonly cause: Unassigned['cause'];
    readonly text: string;
    readonly help: string;
  }[];
  readonly notes: readonly string[];
}

/** A channel and a polarisation for each hop that has none, on as few channels as can be found. */
export async function planChannels(
  plan: Plan,
  options: ChannelOptions = {},
): Promise<ChannelResult> {
  const [survey, chosen] = prepare(plan, options);
  const found = await searchChannels(survey, chosen, options);
  return {
    plan: found.plan,
    channels: found.channels,
    proven: found.proven,
    unassigned: found.unassigned.map((each) => {
      const { why: text, help } = unassignedWords(found, each);
      return { link: each.link, hop: each.hop, cause: each.cause, text, help };
    }),
    notes: [...channelNotes(found), ...found.taken.map((each) => takenText(found.plan, each))],
  };
}
