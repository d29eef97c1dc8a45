import type { Hop } from '../../analysis/link/hop.ts';
import { meetsAll } from '../../analysis/link/link.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { round } from '../../base/math.ts';
import { equipmentOf, withEquipment } from '../../plan/hop-equipment.ts';
import { kitsOf } from '../../plan/kit.ts';
import { radioOf } from '../../plan/lookup.ts';
import { carries } from '../../plan/modes.ts';
import type { Fix } from '../../plan/route-edits.ts';
import { NO_EQUIPMENT, ownEquipment, stockOf } from '../../plan/stock.ts';
import type { Stock } from '../../plan/stock.ts';
import type { Link, Plan, Radio } from '../../plan/types.ts';
import { Chooser } from '../equipment/choose.ts';
import { optionsOf } from '../equipment/options.ts';
import type { Option } from '../equipment/options.ts';
import { channelRemedy } from './channel.ts';
import { diversityRemedies } from './diversity.ts';
import { clearingHeightsM, tryWithMasts } from './raise-masts.ts';
import { carriesStorm, caseOf, isWhole } from './remedy.ts';
import type { Case, Hindrance, Offer, Remedy, RemedyKind } from './remedy.ts';

const POWER_STEP_DB = 0.5;

/** The first fix that meets everything, or else the first that gets the link through the storm. */
async function firstThatWorks(
  at: Case,
  kind: RemedyKind,
  fixes: readonly Fix[],
  otherwise: Hindrance,
): Promise<Offer> {
  let lesser: Remedy | undefined;
  let cleared = false;
  for (const fix of fixes) {
    const tried = await tryWithMasts(at, kind, fix);
    if (tried.whole) return tried;
    if (tried.harms) return lesser ?? { kind, hindrance: { kind: 'harms' } };
    cleared ||= !tried.result.obstructed;
    if (carriesStorm(tried.result) && !carriesStorm(at.now)) lesser ??= tried;
  }
  return (
    lesser ?? { kind, hindrance: fixes.length > 0 && !cleared ? { kind: 'obstructed' } : otherwise }
  );
}

function power(at: Case): Promise<Offer> {
  const { plan, link, now } = at;
  const radio = radioOf(plan, link);
  const bands = kitsOf(plan, link).flat();
  // Higher masts come with the fix, so the power need not make up for the ground.
  const groundDb = (hop: Hop): number => (hop.obstructed ? (hop.diffractionDb ?? 0) : 0);
  const shortDb = Math.max(
    ...now.hops.map((hop) => plan.targetMarginDb - hop.marginDb - groundDb(hop) + hop.addedPowerDb),
  );
  const neededDb = Math.max(0, Math.ceil(shortDb * 10 + 1e-6) / 10);
  const onlyInDust = now.hops.every(
    (hop) => hop.clearMarginDb + groundDb(hop) >= plan.targetMarginDb,
  );
  const spareDb = round(
    Math.min(...bands.map((band) => (band.radio === radio ? band.sparePowerDb : 0))),
    6,
  );
  const fixes: Fix[] =
    onlyInDust && neededDb > 0 && neededDb <= spareDb ? [{ link: { stormPowerDb: neededDb } }] : [];
  for (let moreDb = neededDb || POWER_STEP_DB; moreDb <= spareDb; moreDb += POWER_STEP_DB)
    fixes.push({ radioCopy: { txPowerDbm: round(radio.txPowerDbm + moreDb, 6) } });
  return firstThatWorks(
    at,
    'Power',
    fixes,
    neededDb > spareDb
      ? { kind: 'no-power', neededDb, onlyInDust, spareDb }
      : { kind: 'falls-short' },
  );
}

function modulation(at: Case): Promise<Offer> {
  const { held, requiredMbps } = at.now;
  const kits = kitsOf(at.plan, at.link);
  const modes = kits[0][0].modes.filter(({ name }) =>
    kits.every(([band]) => band.modes.some((mode) => mode.name === name)),
  );
  const slower = modes.filter(
    ({ mbps }) => held && mbps < held.mbps && carries(mbps, requiredMbps ?? 0),
  );
  const fixes = slower.reverse().map(({ name }) => ({ link: { modulation: name } }));
  return firstThatWorks(at, 'Modulation', fixes, {
    kind: fixes.length > 0 ? 'falls-short' : 'no-slower-mode',
  });
}

function vertical(link: Link): Fix {
  const { hopEquipment } = withEquipment(
    link,
    equipmentOf(link).map((own) => ({ ...own, polarisation: undefined })),
  );
  return { link: { polarisation: 'V', hopEquipment } };
}

/** The search of "Choose equipment": on the path as it is, and else on a path that masts will clear. */
async function equipped(
  at: Case,
  kind: RemedyKind,
  stocks: readonly (readonly Option[])[],
): Promise<Offer> {
  const fixes: Fix[] = [];
  for (const requireAvailability of carriesStorm(at.now) ? [true] : [true, false]) {
    const chooser = new Chooser(at.survey, { ...at.plan, requireAvailability }, at.link);
    for (const options of stocks) {
      const outfit =
        (await chooser.best(options))?.outfit ?? (await chooser.outfit('cleared', options));
      if (outfit) fixes.push({ outfit });
    }
  }
  return firstThatWorks(at, kind, fixes, { kind: 'falls-short' });
}

/** The user's own equipment and then, if they have any, the typical range as well. */
function stocksOf({ plan, library }: Case): Stock[] {
  const { radios, antennas } = ownEquipment(plan, library);
  return [
    stockOf(plan, library),
    ...(radios.length + antennas.length > 0 ? [stockOf(plan, library, true)] : []),
  ];
}

const radiosInUse = ({ plan, link }: Case): Radio[] => [
  ...new Set(
    kitsOf(plan, link)
      .flat()
      .map((band) => band.radio),
  ),
];

function dishes(at: Case): Promise<Offer> {
  return equipped(
    at,
    'Dishes',
    stocksOf(at).map((stock) => optionsOf({ ...stock, radios: radiosInUse(at) })),
  );
}

export function otherRadios(at: Case): Option[][] {
  const inUse = radiosInUse(at);
  return stocksOf(at).map((stock) =>
    optionsOf({ ...stock, radios: stock.radios.filter((radio) => !inUse.includes(radio)) }),
  );
}

export const bandRemedy = (at: Case): Promise<Offer> => equipped(at, 'Band', otherRadios(at));

async function masts(at: Case): Promise<Offer> {
  const heightsM = await clearingHeightsM(at, at.now);
  return heightsM
    ? firstThatWorks(at, 'Masts', [{ heightsM }], { kind: 'falls-short' })
    : { kind: 'Masts', hindrance: { kind: 'too-tall' } };
}

/** The remedies that need no search. None for a link that meets everything. */
export async function remediesOf(
  survey: Survey,
  plan: Plan,
  linkId: string,
  library = NO_EQUIPMENT,
): Promise<Offer[]> {
  const at = await caseOf(survey, plan, linkId, library);
  if (meetsAll(at.now)) return [];
  const raised = at.now.obstructed ? await masts(at) : undefined;
  if (raised && isWhole(raised)) return [raised];
  // Where masts alone carry the storm, another fix on top of them is worth more only if it is whole.
  const base = raised && 'fix' in raised ? raised : undefined;
  const turnable =
    plan.method === 'full' &&
    kitsOf(plan, at.link).some((kit) =>
      kit.some((band) => band.polarisation === 'H' && !band.dual),
    );
  const offers = [
    ...(at.onlyInterfered || at.now.unmet.includes('interference')
      ? [await channelRemedy(at)]
      : []),
    await power(at),
    await modulation(at),
    ...(turnable
      ? [await firstThatWorks(at, 'Polarisation', [vertical(at.link)], { kind: 'falls-short' })]
      : []),
    ...(await diversityRemedies(at)),
    await dishes(at),
    // A hop that left its band would only trade known interference for unknown.
    ...(at.onlyInterfered ? [] : [await bandRemedy(at)]),
  ].map((offer): Offer =>
    base && 'fix' in offer && !offer.whole
      ? { kind: offer.kind, hindrance: { kind: 'falls-short' } }
      : offer,
  );
  return raised ? [raised, ...offers] : offers;
}
