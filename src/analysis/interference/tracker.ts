import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import type { Plan } from '../../plan/types.ts';
import type { Survey } from '../path/survey.ts';
import { airspaceOf, listenerOf } from './airspace.ts';
import type { Degradations } from './cases.ts';
import { Chorus } from './chorus.ts';
import { degradationOfDb, hear } from './hearing.ts';
import type { Hearing, Listener } from './hearing.ts';
import { shieldingOf } from './shielding.ts';
import type { Shielding } from './shielding.ts';
import { directionsOf } from './station.ts';
import type { Port } from './station.ts';

interface Kept {
  /** The hop whose transmitters it does not count. */
  readonly ownHop: string;
  readonly hearing: Hearing;
}

/** What is left of a hearing, with what came since. A bound that has lost a transmitter still holds. */
function merged(
  before: Hearing,
  since: Hearing,
  senders: ReadonlySet<Port>,
  mostRest: number,
): Hearing | null {
  const arrivals = [
    ...before.arrivals.filter(({ sender }) => senders.has(sender)),
    ...since.arrivals,
  ];
  const exactMw = sum(arrivals.map(({ mostMw }) => mostMw));
  const [{ noiseMw }, restMw] = [before, before.restMw + since.restMw];
  return restMw <= mostRest * (noiseMw + exactMw) ? { noiseMw, arrivals, exactMw, restMw } : null;
}

/** Follows the interference in one plan after another, redoing only the pairs that an edit touched. */
export class Tracker {
  readonly #survey: Survey;
  #shielding: Shielding | null = null;
  #senders: ReadonlySet<Port> = new Set();
  #kept = new Map<Port, Kept>();

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  /** For each link that has a channel, by its id. */
  async update(plan: Plan, job: Job): Promise<Map<string, Degradations>> {
    const survey = this.#survey;
    const airspace = await airspaceOf(survey, plan);
    const [shielding, senders] = [shieldingOf(survey, plan), new Set(airspace.senders)];
    const before = shielding === this.#shielding ? this.#kept : undefined;
    const added = new Chorus(airspace.senders.filter((sender) => !this.#senders.has(sender)));
    const kept = new Map<Port, Kept>();

    const heardDb = async (listener: Listener): Promise<number> => {
      const { receiver, ownHop, mostRest } = listener;
      const old = before?.get(receiver);
      const hearing =
        (old?.ownHop === ownHop &&
          merged(old.hearing, await hear(shielding, [added], listener), senders, mostRest)) ||
        (await hear(shielding, [airspace.chorus], listener));
      kept.set(receiver, { ownHop, hearing });
      return degradationOfDb(hearing);
    };

    const [found, pace] = [new Map<string, Degradations>(), pacer(job)];
    const queue = airspace.links.values();
    const work = async (): Promise<void> => {
      for (const link of queue) {
        const hops: (number | null)[][] = [];
        for (const directions of directionsOf(survey, plan, link)) {
          const hop: (number | null)[] = [];
          for (const { receiver } of directions) {
            const listener = listenerOf(receiver, airspace);
            hop.push(listener && (await heardDb(listener)));
          }
          hops.push(hop);
        }
        found.set(link.id, hops);
        await pace(found.size / airspace.links.length);
      }
    };
    await survey.surface.withReaders(work);
    job.signal?.throwIfAborted();
    [this.#shielding, this.#senders, this.#kept] = [shielding, senders, kept];
    return found;
  }
}
