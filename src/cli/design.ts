import { InputError } from '../base/errors.ts';
import { designNetwork } from '../design/network/design.ts';
import { costText, designNotes, designText, unjoinedWords } from '../explain/design.ts';
import { positionText } from '../formats/text/angles.ts';
import { siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { loadWithStock } from './equip.ts';
import type { EquipFlags } from './equip.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { emit } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface DesignFlags extends EquipFlags {
  readonly hub?: string;
  readonly maxKm?: string;
  readonly maxHops?: string;
  readonly timeLimitS?: string;
  readonly protect?: boolean;
}

function withHub(plan: Plan, { hub = plan.hub }: DesignFlags): Plan {
  if (hub === undefined)
    throw new InputError(
      'the plan has no hub. Name the site that all others are to reach: --hub ID.',
    );
  const named = plan.sites.filter(({ name }) => name.toLowerCase() === hub.toLowerCase());
  const byName = named.length === 1 && !plan.sites.some(({ id }) => id === hub);
  return { ...plan, hub: (byName ? named[0] : siteOf(plan, hub)).id };
}

export async function design(path: string, flags: DesignFlags): Promise<void> {
  const [maxKm, maxHops, timeLimitS] = (['maxKm', 'maxHops', 'timeLimitS'] as const).map((name) =>
    numberOption(name, flags[name]),
  );
  const loaded = await loadWithStock(path, flags);
  const plan = withHub(loaded.plan, flags);
  if (plan.radios.length === 0 && !flags.equipment && !flags.typical)
    throw new InputError(
      'the plan has no radio to build with. Give yours with --equipment FILE, or use --typical.',
    );
  const survey = await openSurvey(flags, plan);
  const found = await withProgress('Designing', (job) =>
    designNetwork(survey, plan, {
      stock: loaded.stock,
      maxKm,
      maxHops,
      timeLimitS,
      protect: flags.protect,
      ...job,
    }),
  );
  note(`${designText(found)}${found.links.length > 0 ? ` ${costText(found)}` : ''}`);
  noteAll('note', designNotes(found));
  const unjoined = found.unjoined.map((each) => {
    const { name, why, help } = unjoinedWords(found, each);
    const places = (each.relays ?? []).map(
      ({ position, antennaHeightM }) => ` At ${positionText(position)}, ${antennaHeightM} m high.`,
    );
    return `${name} (${each.id}). ${why} ${help}${places.join('')}`;
  });
  noteAll('not joined', unjoined, Infinity);
  await emit(survey, found.plan, flags);
  if (unjoined.length > 0) process.exitCode = 1;
}
