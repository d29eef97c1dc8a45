import { candidateFits } from '../../design/relays/candidate-fit.ts';
import type { Fit } from '../../design/relays/candidate-fit.ts';
import { findRelays } from '../../design/relays/find.ts';
import type { RelayRequest, RelaySearch } from '../../design/relays/find.ts';
import { remediesOf } from '../../design/remedies/equipment.ts';
import { relayRemedies } from '../../design/remedies/relays.ts';
import type { Offer } from '../../design/remedies/remedy.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export const relays = (request: RelayRequest): Promise<RelaySearch> =>
  runJob('relays', (job) => findRelays(session.survey, session.plan, { ...request, ...job }));

export const remedies = (linkId: string): Promise<Offer[]> =>
  remediesOf(session.survey, session.plan, linkId);

export const remedyByRelays = (linkId: string): Promise<Offer[]> =>
  runJob('remedy', (job) => relayRemedies(session.survey, session.plan, linkId, job));

export const fits = (linkId: string): Promise<Map<string, Fit>> =>
  runJob('fits', (job) => candidateFits(session.survey, session.plan, linkId, job));
