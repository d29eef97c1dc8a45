import { within } from '../../../base/errors.ts';
import { quoted } from '../../../base/text.ts';
import { kitsOf } from '../../../plan/kit.ts';
import { hopHeightsM, stopIds } from '../../../plan/lookup.ts';
import { equipmentIn } from '../../../plan/stock.ts';
import type { Plan } from '../../../plan/types.ts';
import { OpenQuestion } from '../../text/column-choices.ts';
import { importLayer } from '../features.ts';
import { nothingImported } from '../imported.ts';
import type { Imported, ImportedLink } from '../imported.ts';
import type { Part } from '../part.ts';
import { importTable } from '../table.ts';

function importPlan(plan: Plan): Imported {
  const sites = plan.sites.map(({ id, ...site }) => ({
    where: `site ${quoted(id)}`,
    key: id,
    site,
  }));
  const equipment = equipmentIn(plan);
  const links = plan.links.map((link): ImportedLink => ({
    where: `link ${quoted(link.id)}`,
    stops: stopIds(link).map((key) => ({ by: 'name', key })),
    hops: hopHeightsM(plan, link).map(([fromM, toM]) => ({
      ends: [
        { heightM: fromM, sendsMhz: 1000 * kitsOf(plan, link)[0][0].frequenciesGhz[0] },
        { heightM: toM },
      ],
    })),
    locked: link.locked,
    whole: { link, equipment },
  }));
  const notes = ['Only the sites and links of this plan are added, with their equipment.'];
  return { ...nothingImported(), sites, links, notes };
}

/** What one part holds. A table with an open question is refused, with the options that settle it. */
export function foundIn(part: Part): Imported {
  if (part.kind === 'plan') return importPlan(part.plan);
  if (part.kind === 'found') return part.found;
  const { name, table, layout, shapes } = part;
  return within(name, () => {
    if (layout.questions.length > 0) throw new OpenQuestion(layout.questions);
    const found = shapes ? importLayer({ table, shapes }, layout) : importTable(table.rows, layout);
    return {
      ...found,
      notes: [...layout.notes, ...found.notes],
      warnings: [...layout.warnings, ...found.warnings],
    };
  });
}
