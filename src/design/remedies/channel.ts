import { hasChannel } from '../../analysis/interference/census.ts';
import { equipmentOf, withEquipment, withoutChannel } from '../../plan/hop-equipment.ts';
import { linkOf } from '../../plan/lookup.ts';
import { tryWithMasts } from './raise-masts.ts';
import { carriesStorm } from './remedy.ts';
import type { Case, Offer } from './remedy.ts';

/** The channel plan of one link, with every other channel left as it is. */
export async function channelRemedy(at: Case): Promise<Offer> {
  const { survey, plan, link } = at;
  const bare = withEquipment(link, equipmentOf(link).map(withoutChannel));
  const links = plan.links.flatMap((other) =>
    other === link ? bare : hasChannel(other) ? other : [],
  );
  const { planChannels } = await import('../channels/plan-channels.ts');
  const found = await planChannels(survey, { ...plan, links }, { timeLimitS: 0.2 });
  const { hopEquipment } = linkOf(found.plan, link.id);
  const tried =
    hopEquipment?.every(({ frequenciesMhz }) => frequenciesMhz) &&
    (await tryWithMasts(at, 'Channel', { link: { hopEquipment } }));
  const helps = tried && !tried.harms && carriesStorm(tried.result) && !carriesStorm(at.now);
  return tried && (tried.whole || helps)
    ? tried
    : { kind: 'Channel', hindrance: { kind: 'falls-short' } };
}
