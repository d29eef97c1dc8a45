import { Survey } from '../../src/analysis/path/survey.ts';
import { findRelays } from '../../src/design/relays/find.ts';

/** Searches for relays on a plan's first link. */
export const search = (plan, surface, request = {}) =>
  findRelays(new Survey(surface), plan, { link: plan.links[0].id, ...request });
