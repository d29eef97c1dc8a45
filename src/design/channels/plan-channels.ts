import { Evaluator } from '../../analysis/link/evaluator.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { clearChannels, refit } from '../../plan/channel-edits.ts';
import type { HopRef } from '../../plan/channel-edits.ts';
import { checkField } from '../../plan/fields.ts';
import { find, maxDegradationDbOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { Clock } from '../network/clock.ts';
import { bandUseOf } from './bands.ts';
import { causeOf } from './causes.ts';
import { isBetter, solutionOf } from './exact.ts';
import { problemsOf } from './pose.ts';
import { freeHops } from './problem.ts';
import { repaired } from './repair.ts';
import type { AssignedHop, ChannelPlan, ChannelRequest, Unassigned } from './result.ts';
import { isSound, lossesDb } from './rooms.ts';
import { search } from './search.ts';
import { channelsByRadio, isLocked, pairsFor, refOf, unitsOf } from './units.ts';
import type { Unit } from './units.ts';
import { waysOutFor } from './ways-out.ts';

/** A small plan is given the time to prove its count the least, and seldom takes it all. */
const usualTimeLimitS = (hops: number): number => (hops <= 100 ? 6 : 2);
/** Ways out are sought for this long after the search, or for the user's limit if that is more. */
const usualWaysS = (hops: number): number => (hops <= 500 ? 5 : 1);

const clockFor = (limitS: number, job: Job): Clock =>
  new Clock(performance.now() + 1000 * limitS, job);

/** Looks for each hop's ways out or, to `mend`, takes the first of each in turn. */
async function withWaysOut(
  evaluator: Evaluator,
  start: Analysis,
  stuck: readonly Omit<Unassigned, 'waysOut'>[],
  limitS: number,
  { mend, ...job }: ChannelRequest,
): Promise<Pick<ChannelPlan, 'unassigned' | 'taken'> & { analysis: Analysis }> {
  const [{ signal }, taken] = [job, [] as ChannelPlan['taken'][number][]];
  let [analysis, left] = [start, stuck];
  if (mend) {
    const clock = clockFor(Infinity, { signal });
    left = [];
    for (const [index, hop] of stuck.entries()) {
      job.onProgress?.(index / stuck.length);
      const way = (await waysOutFor({ evaluator, analysis, clock, signal }, hop, true))?.at(0);
      if (way) analysis = await evaluator.evaluate(refit(analysis.plan, way.refit), { signal });
      if (!way) left = [...left, hop];
      else if (way.kind !== 'none') taken.push({ ...refOf(hop), way });
    }
  }
  const clock = clockFor(limitS, mend ? { signal } : job);
  const unassigned: Unassigned[] = [];
  for (const hop of left) {
    const waysOut = await waysOutFor({ evaluator, analysis, clock, signal }, hop);
    unassigned.push({ ...hop, waysOut } as Unassigned);
  }
  return { analysis, unassigned, taken };
}

function assignedOf(was: Unit, { band, setMhz }: Unit): AssignedHop[] {
  if (was.setMhz || !setMhz) return [];
  return [
    {
      ...refOf(was),
      frequenciesMhz: [setMhz[0], setMhz[1]],
      polarisation: band.dual ? 'both' : band.polarisation,
      turned: band.polarisation !== was.band.polarisation,
    },
  ];
}

/**
 * Gives each hop that has no channel, and is not locked, a channel and a polarisation. A caller that
 * goes on to evaluate the result can pass its `evaluator`, which then has little left to do.
 */
export async function planChannels(
  survey: Survey,
  given: Plan,
  request: ChannelRequest = {},
  evaluator = new Evaluator(survey),
): Promise<ChannelPlan> {
  if (request.timeLimitS !== undefined) checkField('timeLimitS', request.timeLimitS);
  const plan = request.afresh ? clearChannels(given) : given;
  const units = unitsOf(plan);
  const sources = channelsByRadio(plan, units);
  const free = new Map(
    units.flatMap((unit) => {
      const pairs = !unit.setMhz && !isLocked(unit) && sources.get(unit.band.radio)?.pairs;
      return pairs ? [[unit, pairsFor(unit.band, pairs)] as const] : [];
    }),
  );
  const before = await evaluator.evaluate(plan, stage(request, 0, 0.15));
  const sound = new Set(before.links.filter(isSound).map(({ id }) => id));
  const problems = await problemsOf(
    { survey, analysis: before, units, free, guards: ({ id }) => sound.has(id) },
    stage(request, 0.15, 0.4),
  );

  const limitS = request.timeLimitS ?? usualTimeLimitS(free.size);
  const clock = clockFor(limitS, stage(request, 0.4, 0.7));
  const searched: Awaited<ReturnType<typeof search>>[] = [];
  let hopsLeft = free.size;
  // The small ones first, so that the time which they do not need goes to the large.
  for (const problem of problems.sort((a, b) => freeHops(a).length - freeHops(b).length)) {
    const size = freeHops(problem).length;
    searched.push(await search(problem, clock.part(Math.sqrt(size / hopsLeft))));
    hopsLeft -= size;
  }
  const boards = searched.map(({ board }) => board);
  const hoped = boards.map(solutionOf);
  const { analysis: checked, tipped } = await repaired(
    evaluator,
    before,
    boards,
    stage(request, 0.7, 0.9),
  );

  const order = new Map(units.map((unit, index) => [unit, index]));
  const stuck = boards
    .flatMap((board) =>
      freeHops(board.problem)
        .filter((hop) => !board.values[hop])
        .map((hop) => ({ unit: board.problem.nodes[hop].unit, cause: causeOf(board, hop) })),
    )
    .sort((a, b) => (order.get(a.unit) ?? 0) - (order.get(b.unit) ?? 0))
    .map(({ unit, cause }) => ({ ...refOf(unit), ...cause }));
  const { analysis, unassigned, taken } = await withWaysOut(
    evaluator,
    checked,
    stuck,
    Math.max(usualWaysS(free.size), request.timeLimitS ?? 0),
    { ...request, ...stage(request, 0.9, 1) },
  );

  const keyOf = ({ link, hop }: HopRef): string => `${hop} ${link}`;
  const unitsAfter = unitsOf(analysis.plan);
  const after = new Map(unitsAfter.map((unit) => [keyOf(unit), unit]));
  const assigned = units.flatMap((unit) => assignedOf(unit, after.get(keyOf(unit)) ?? unit));
  const lostDb = assigned.flatMap(
    ({ link, hop }) => find(analysis.links, link)?.hops[hop].thresholdDegradationDb ?? [],
  );
  const bands = bandUseOf(analysis.plan, unitsAfter);
  const isLeast = searched.every(
    ({ board, complete }, at) =>
      complete && problems[at].exact && !isBetter(hoped[at], solutionOf(board)),
  );
  return {
    plan: analysis.plan,
    assigned,
    unassigned,
    taken,
    kept: units.filter(({ setMhz }) => setMhz).length,
    bands,
    channels: sum(bands.map(({ channels }) => channels.length)),
    proven: isLeast && unassigned.length === stuck.length,
    worstDb: lostDb.length > 0 ? lostDb.reduce((a, b) => Math.max(a, b)) : null,
    overAlready: units.flatMap((unit) =>
      lossesDb(before, unit).flatMap((degradationDb, end) =>
        degradationDb > maxDegradationDbOf(plan)
          ? { ...refOf(unit), site: unit.sites[end], degradationDb }
          : [],
      ),
    ),
    tipped,
    sources: [...sources].map(([radio, channels]) => ({ radio, ...channels })),
    unknown: units.filter((unit) => !unit.setMhz && isLocked(unit)).map(refOf),
  };
}
