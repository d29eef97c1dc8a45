import { conditionsOf, sparePowerDb } from '../../analysis/budget/budget.ts';
import { carries, modesOf, slowestCarrying } from '../../analysis/budget/modes.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import { meetsAll } from '../../analysis/link/link.ts';
import { Survey } from '../../analysis/path/survey.ts';
import { round } from '../../base/math.ts';
import { radioOf } from '../../plan/lookup.ts';
import { DISH_DIAMETERS_M, TYPICAL_RADIOS } from '../../plan/presets.ts';
import type { Fix } from '../../plan/route-edits.ts';
import type { Plan, Radio } from '../../plan/types.ts';
import { dishGainDbi } from '../../propagation/dish.ts';
import { clearingHeightsM, tryWithMasts } from './raise-masts.ts';
import { carriesStorm, caseOf, isWhole } from './remedy.ts';
import type { Case, Hindrance, Offer, Remedy, RemedyKind } from './remedy.ts';

/** Past this gain the beam is under a third of a degree wide, and a mast's sway loses it. */
const MOST_GAIN_DBI = 54;
const POWER_STEP_DB = 0.5;
const VERTICAL = { polarisation: 'V' } as const;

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
  // Higher masts come with the fix, so the power need not make up for the ground.
  const groundDb = (hop: Hop): number => (hop.obstructed ? (hop.diffractionDb ?? 0) : 0);
  const shortDb = Math.max(
    ...now.hops.map((hop) => plan.targetMarginDb - hop.marginDb - groundDb(hop) + hop.addedPowerDb),
  );
  const neededDb = Math.max(0, Math.ceil(shortDb * 10 + 1e-6) / 10);
  const onlyInDust = now.hops.every(
    (hop) => hop.clearMarginDb + groundDb(hop) >= plan.targetMarginDb,
  );
  const spareDb = round(sparePowerDb(radio), 6);
  const fixes: Fix[] =
    onlyInDust && neededDb > 0 && neededDb <= spareDb ? [{ link: { stormPowerDb: neededDb } }] : [];
  for (let moreDb = neededDb || POWER_STEP_DB; moreDb <= spareDb; moreDb += POWER_STEP_DB)
    fixes.push({ radioCopy: { txPowerDbm: round(radio.txPowerDbm + moreDb, 6) } });
  return firstThatWorks(
    at,
    'Power',
    fixes,
    neededDb > spareDb ? { kind: 'no-power', neededDb, onlyInDust } : { kind: 'falls-short' },
  );
}

function modulation(at: Case): Promise<Offer> {
  const { modes, held, requiredMbps } = conditionsOf(at.plan, at.link);
  const slower = modes.filter(
    ({ mbps }) => held && mbps < held.mbps && carries(mbps, requiredMbps ?? 0),
  );
  const fixes = slower.reverse().map(({ name }) => ({ link: { modulation: name } }));
  return firstThatWorks(at, 'Modulation', fixes, {
    kind: fixes.length > 0 ? 'falls-short' : 'no-slower-mode',
  });
}

function largerDishesM({ frequencyGhz, txGainDbi, rxGainDbi }: Radio): number[] {
  return DISH_DIAMETERS_M.filter((sizeM) => {
    const gainDbi = dishGainDbi(sizeM, frequencyGhz);
    return gainDbi <= MOST_GAIN_DBI && 2 * gainDbi > txGainDbi + rxGainDbi + 0.2;
  });
}

/** Each fix as it is and then, where rain counts, with the polarisation that rain hurts less. */
function inEitherPolarisation({ plan, link }: Case, fixes: readonly Fix[]): Fix[] {
  const turned = plan.method === 'full' && link.polarisation === 'H';
  return turned ? fixes.flatMap((fix) => [fix, { ...fix, link: VERTICAL }]) : [...fixes];
}

function dishes(at: Case): Promise<Offer> {
  const fixes = largerDishesM(radioOf(at.plan, at.link)).map((dishDiameterM) => ({
    radioCopy: { dishDiameterM },
  }));
  return firstThatWorks(at, 'Dishes', inEitherPolarisation(at, fixes), {
    kind: fixes.length > 0 ? 'falls-short' : 'too-narrow',
  });
}

/** The typical radios of other bands that are fast enough, from the highest band down. */
export function otherBands({ plan, link, now }: Case): Radio[] {
  return TYPICAL_RADIOS.filter(
    (radio) =>
      radio.frequencyGhz !== radioOf(plan, link).frequencyGhz &&
      slowestCarrying(modesOf(radio), now.requiredMbps ?? 0),
  ).reverse();
}

/** Each of those as it comes, and then with ever larger dishes. */
export function bandFixes(at: Case): Fix[] {
  const radios = otherBands(at);
  const enlarged = DISH_DIAMETERS_M.flatMap((dishDiameterM) =>
    radios
      .filter((radio) => largerDishesM(radio).includes(dishDiameterM))
      .map(({ id, name }) => ({
        radioId: id,
        radioCopy: { dishDiameterM, name: `${name}, ${dishDiameterM} m dishes` },
      })),
  );
  return inEitherPolarisation(at, [...radios.map(({ id }) => ({ radioId: id })), ...enlarged]);
}

export const bandRemedy = (at: Case): Promise<Offer> =>
  firstThatWorks(at, 'Band', bandFixes(at), { kind: 'falls-short' });

async function masts(at: Case): Promise<Offer> {
  const heightsM = await clearingHeightsM(at, at.now);
  return heightsM
    ? firstThatWorks(at, 'Masts', [{ heightsM }], { kind: 'falls-short' })
    : { kind: 'Masts', hindrance: { kind: 'too-tall' } };
}

/** The remedies that need no search. None for a link that meets everything. */
export async function remediesOf(survey: Survey, plan: Plan, linkId: string): Promise<Offer[]> {
  const at = await caseOf(survey, plan, linkId);
  if (meetsAll(at.now)) return [];
  const raised = at.now.obstructed ? await masts(at) : undefined;
  if (raised && isWhole(raised)) return [raised];
  // Where masts alone carry the storm, another fix on top of them is worth more only if it is whole.
  const base = raised && 'fix' in raised ? raised : undefined;
  const turnable = plan.method === 'full' && at.link.polarisation === 'H';
  const offers = [
    await power(at),
    await modulation(at),
    ...(turnable
      ? [await firstThatWorks(at, 'Polarisation', [{ link: VERTICAL }], { kind: 'falls-short' })]
      : []),
    await dishes(at),
    await bandRemedy(at),
  ].map((offer): Offer =>
    base && 'fix' in offer && !offer.whole
      ? { kind: offer.kind, hindrance: { kind: 'falls-short' } }
      : offer,
  );
  return raised ? [raised, ...offers] : offers;
}
