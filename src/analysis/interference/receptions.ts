import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { toDb } from '../../base/math.ts';
import type { Plan } from '../../plan/types.ts';
import { degradationDb } from '../../propagation/receiver.ts';
import type { Survey } from '../path/survey.ts';
import { airspaceOf, listenerOf } from './airspace.ts';
import type { InterferenceCase, Reception } from './cases.ts';
import { ISOLATION_DB, couplingOf } from './coupling.ts';
import { degradationOfDb, hear } from './hearing.ts';
import type { Arrival, Listener } from './hearing.ts';
import { shieldingOf } from './shielding.ts';
import { directionsOf, terminalOf } from './station.ts';

/** Every transmitter that could come within 40 dB of the noise is a case. */
const LISTED_OVER_NOISE = 1e-4;

export interface ReceptionsRequest extends Job {
  /** Only this link's receivers. */
  readonly linkId?: string;
}

function caseOf({ receiver, noiseMw }: Listener, arrival: Arrival): InterferenceCase {
  const { sender, shield, mostMw } = arrival;
  const { gasDb, levelDbm, ...coupling } = arrival.coupling ?? couplingOf(sender, receiver);
  return {
    ...coupling,
    sender: terminalOf(sender),
    txPowerDbm: sender.powerDbm,
    txFeederDb: sender.feederDb,
    rxFeederDb: receiver.feederDb,
    isolationDb: coupling.tx ? null : ISOLATION_DB,
    gasDb: shield && gasDb,
    diffractionDb: shield && shield.diffractionDb,
    terrain: shield?.terrain ?? 'none',
    levelDbm: levelDbm - (shield?.diffractionDb ?? 0),
    degradationDb: degradationDb(mostMw / noiseMw),
  };
}

/** What each receiver of a hop with a channel hears, in the plan's order. */
export async function receptionsOf(
  survey: Survey,
  plan: Plan,
  { linkId, ...job }: ReceptionsRequest = {},
): Promise<Reception[]> {
  const airspace = await airspaceOf(survey, plan);
  const { links, chorus, shared } = airspace;
  const receivers = links
    .filter(({ id }) => id === (linkId ?? id))
    .flatMap((link) => directionsOf(survey, plan, link).flat())
    .map(({ receiver }) => receiver)
    .filter(({ station }) => linkId !== undefined || !shared.get(station.link)?.has(station.hop));
  const [receptions, pace] = [[] as Reception[], pacer(job)];
  for (const port of receivers) {
    await pace(receptions.length / receivers.length);
    const [receiver, listener] = [terminalOf(port), listenerOf(port, airspace)];
    if (!listener) {
      receptions.push({ receiver, noiseDbm: null, degradationDb: null, cases: [], restDbm: null });
      continue;
    }
    const listedMw = LISTED_OVER_NOISE * listener.noiseMw;
    const hearing = await hear(shieldingOf(survey, plan), [chorus], listener, listedMw);
    receptions.push({
      receiver,
      noiseDbm: toDb(hearing.noiseMw),
      degradationDb: degradationOfDb(hearing),
      cases: hearing.arrivals
        .map((arrival) => caseOf(listener, arrival))
        .sort((a, b) => b.levelDbm - a.levelDbm),
      restDbm: hearing.restMw > 0 ? toDb(hearing.restMw) : null,
    });
  }
  return receptions;
}
