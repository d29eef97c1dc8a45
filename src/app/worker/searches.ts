import { chooseEquipment } from '../../design/equipment/choose.ts';
import type { Equipping } from '../../design/equipment/proposal.ts';
import { candidateFits } from '../../design/relays/candidate-fit.ts';
import type { Fit } from '../../design/relays/candidate-fit.ts';
import { findRelays } from '../../design/relays/find.ts';
import type { RelayRequest, RelaySearch } from '../../design/relays/find.ts';
import { remediesOf } from '../../design/remedies/equipment.ts';
import { relayRemedies } from '../../design/remedies/relays.ts';
import type { Offer } from '../../design/remedies/remedy.ts';
import { stockOf } from '../../plan/stock.ts';
import type { Equipment } from '../../plan/types.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export const relays = (request: RelayRequest): Promise<RelaySearch> =>
  runJob('relays', (job) => findRelays(session.survey, session.plan, { ...request, ...job }));

export const remedies = (linkId: string, library: Equipment): Promise<Offer[]> =>
  remediesOf(session.survey, session.plan, linkId, library);

export const remedyByRelays = (linkId: string, library: Equipment): Promise<Offer[]> =>
  runJob('remedy', (job) => relayRemedies(session.survey, session.plan, linkId, library, job));

export const fits = (linkId: string): Promise<Map<string, Fit>> =>
  runJob('fits', (job) => candidateFits(session.survey, session.plan, linkId, job));

export function equip(
  linkIds: readonly string[],
  library: Equipment,
  withTypical: boolean,
): Promise<Equipping> {
  const { survey, plan } = session;
  return runJob('equip', (job) =>
    chooseEquipment(survey, plan, { linkIds, stock: stockOf(plan, library, withTypical), ...job }),
  );
}
