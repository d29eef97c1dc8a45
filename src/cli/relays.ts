import { count, signedDb } from '../base/text.ts';
import { findRelays } from '../design/relays/find.ts';
import { availabilityText } from '../explain/availability.ts';
import { SEARCH_NOTES, failureWords, sharingText } from '../explain/relays.ts';
import { positionText } from '../formats/text/angles.ts';
import { applyRoute } from '../plan/route-edits.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { emit, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { noteTiles, openSurvey } from './terrain.ts';

export interface RelayFlags extends PlanFlags {
  readonly link: string;
  readonly anywhere?: boolean;
  readonly corridorKm?: string;
  readonly maxMastM?: string;
}

export async function relays(path: string, flags: RelayFlags): Promise<void> {
  const { link, anywhere } = flags;
  const [corridorKm, maxMastM] = (['corridorKm', 'maxMastM'] as const).map((name) =>
    numberOption(name, flags[name]),
  );
  if (!anywhere && (corridorKm ?? maxMastM) !== undefined)
    note('note: --corridor-km and --max-mast-m apply only with --anywhere.');
  const plan = await loadPlan(path, flags);
  const survey = await openSurvey(flags, plan);
  const { routes, failure, notes } = await withProgress('Searching', (job) =>
    findRelays(survey, plan, {
      link,
      anywhere,
      corridorKm,
      maxMastM,
      mostRoutes: anywhere ? undefined : 1,
      ...job,
    }),
  );
  noteAll(
    'note',
    notes.map((code) => SEARCH_NOTES[code]),
  );
  if (failure) {
    noteTiles(survey);
    const { text, help } = failureWords(failure, anywhere ?? false);
    note(
      `No route. ${text} The gap runs from ${failure.between.map((site) => positionText(site.position)).join(' to ')}. ${help}`,
    );
    process.exitCode = 1;
    return;
  }
  const [route] = routes;
  note(
    `${count(route.relays.length, 'relay')}; the weakest hop has ${signedDb(route.result.marginDb)}${route.result.outage ? `, and the link’s availability is ${availabilityText(route.result.outage)}` : ''}.`,
  );
  if (route.sharedHops.length > 0) note(sharingText(plan, route));
  await emit(survey, applyRoute(plan, link, route.relays, route.ownHops), flags);
}
