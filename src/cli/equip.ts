import { chooseEquipment } from '../design/equipment/choose.ts';
import { withBestEquipment } from '../design/equipment/proposal.ts';
import type { Proposal } from '../design/equipment/proposal.ts';
import {
  deliveryText,
  equippingNotes,
  isPriced,
  kitLines,
  priceText,
  shortfallText,
} from '../explain/equipment.ts';
import { isSheetRole } from '../formats/equipment/datasheet-columns.ts';
import { readColumnChoice } from '../formats/text/column-choices.ts';
import { ownLinks } from '../plan/lock-edits.ts';
import { linkOf } from '../plan/lookup.ts';
import { stockOf } from '../plan/stock.ts';
import type { Stock } from '../plan/stock.ts';
import type { Plan } from '../plan/types.ts';
import { loadEquipment } from './equipment.ts';
import type { EquipmentFlags } from './equipment.ts';
import { readEntries } from './files.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { emit, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface EquipFlags extends PlanFlags, EquipmentFlags {
  readonly link?: string;
  readonly equipment?: string[];
  readonly typical?: boolean;
}

function proposalText({ kits, price, result }: Proposal): string {
  return `${kitLines(kits).join('. ')}. ${deliveryText(result)}${isPriced(kits) ? `; price ${priceText(price)}` : ''}.`;
}

/** A plan, and all the equipment that a search may choose from for it. */
export async function loadWithStock(
  path: string,
  flags: EquipFlags,
): Promise<{ plan: Plan; stock: Stock }> {
  const isForSheet = (text: string): boolean => {
    const { role } = readColumnChoice(text);
    return !!flags.equipment && (isSheetRole(role) || (role === 'none' && !flags.weather));
  };
  const plan = await loadPlan(path, {
    ...flags,
    column: flags.column?.filter((text) => !isForSheet(text)),
  });
  const files = await readEntries(flags.equipment ?? []);
  return { plan, stock: stockOf(plan, await loadEquipment(files, flags), flags.typical) };
}

export async function equip(path: string, flags: EquipFlags): Promise<void> {
  const { plan, stock } = await loadWithStock(path, flags);
  const linkIds =
    flags.link === undefined ? ownLinks(plan).map(({ id }) => id) : [linkOf(plan, flags.link).id];
  const survey = await openSurvey(flags, plan);
  const found = await withProgress('Choosing', (job) =>
    chooseEquipment(survey, plan, { linkIds, stock, ...job }),
  );

  const { links, withoutAntenna } = found;
  for (const text of equippingNotes(found)) note(`note: ${text}`);
  if (withoutAntenna.length > 0) note('note: --typical adds typical dishes and radios.');
  noteAll(
    'chosen',
    links.flatMap(({ id, proposals: [best] }) => (best ? `${id}: ${proposalText(best)}` : [])),
  );
  noteAll(
    'or',
    links.flatMap(({ id, proposals }) =>
      proposals.slice(1).map((other) => `${id}: ${proposalText(other)}`),
    ),
  );
  const failing = links.filter(({ proposals }) => proposals.length === 0);
  noteAll(
    'nothing will do',
    failing.map((choice) => `${choice.id}: ${shortfallText(plan, choice)}`),
    Infinity,
  );
  await emit(survey, withBestEquipment(plan, links), flags);
  if (failing.length > 0) process.exitCode = 1;
}
