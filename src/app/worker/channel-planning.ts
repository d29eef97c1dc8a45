import { Evaluator } from '../../analysis/link/evaluator.ts';
import { stage } from '../../base/job.ts';
import { planChannels } from '../../design/channels/plan-channels.ts';
import type { ChannelLimits, Unassigned } from '../../design/channels/result.ts';
import { channelNotes, channelsText, takenText, unassignedWords } from '../../explain/channels.ts';
import type { UnassignedWords } from '../../explain/channels.ts';
import { runJob } from './jobs.ts';
import { diffPlan } from './patches.ts';
import type { PlanPatch } from './patches.ts';
import { session } from './session.ts';

/** It is worded here, since a raster is known by its identity, which no copy keeps. */
export interface ChannelProposal {
  readonly patch: PlanPatch;
  readonly assigned: number;
  readonly text: string;
  /** The changes of equipment that come with the channels. */
  readonly changes: readonly string[];
  readonly notes: readonly string[];
  readonly unassigned: readonly (Unassigned & UnassignedWords)[];
  /** What the plan would then give, in the order of its links. */
  readonly links: readonly {
    readonly id: string;
    readonly meetsTarget: boolean;
    readonly hops: readonly { readonly thresholdDegradationDb: number | null }[];
  }[];
}

export function channels(limits: ChannelLimits): Promise<ChannelProposal> {
  const { survey, plan } = session;
  return runJob('channels', async (job) => {
    const evaluator = new Evaluator(survey);
    const found = await planChannels(survey, plan, { ...limits, ...stage(job, 0, 0.9) }, evaluator);
    const { links } = await evaluator.evaluate(found.plan, stage(job, 0.9, 1));
    return {
      patch: diffPlan(plan, found.plan),
      assigned: found.assigned.length,
      text: channelsText(found),
      changes: found.taken.map((each) => takenText(found.plan, each)),
      notes: channelNotes(found),
      unassigned: found.unassigned.map((hop) => ({ ...hop, ...unassignedWords(found, hop) })),
      links: links.map(({ id, meetsTarget, hops }) => ({
        id,
        meetsTarget,
        hops: hops.map(({ thresholdDegradationDb }) => ({ thresholdDegradationDb })),
      })),
    };
  });
}
