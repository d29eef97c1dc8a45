import { mostly } from './draft.ts';
import type { Draft } from './draft.ts';
import type { Reading } from './ends.ts';
import { namesEnd, placesEnd } from './roles.ts';

/** Names are told by their values where their headings are unknown. */
export function findNames(draft: Draft, readings: readonly Reading[]): void {
  const free = draft.slots.filter(
    ({ role, chosen, result, meaning, values }) =>
      !role && !chosen && !result && !meaning && values.length > 0,
  );
  if (placesEnd(draft.roles, 1)) {
    const [from, to] = [0, 1].map((end) =>
      free.find(
        ({ index, values }) =>
          readings[index].end === end &&
          mostly(values, (cell) => /^\p{L}{3}/u.test(cell)) &&
          index <= (draft.slot(end ? 'farLat' : 'lat')?.index ?? 0),
      ),
    );
    if (from && to && !namesEnd(draft.roles, 0) && !namesEnd(draft.roles, 1))
      [from.role, to.role] = ['from', 'to'];
    return;
  }
  const own = draft.slots.filter(({ role }) => role === 'name' || role === 'id');
  const names = new Set(own.flatMap(({ values }) => values));
  const isOther = (cell: string, row: number): boolean =>
    names.has(cell) && own.every(({ cells }) => cells[row] !== cell);
  const to = free.find(
    ({ cells, values }) =>
      cells.filter(isOther).length > values.length / 2 &&
      mostly(values, (cell) => /\p{L}/u.test(cell)),
  );
  if (!to || namesEnd(draft.roles, 1)) return;
  if (/\b(to|parent|uplink|link\w*|connect\w*|far|remote|donor|backhaul)\b/.test(to.words))
    to.role = 'to';
  else draft.setAside(to, 'it names other sites. If they are the far ends of links, say so.');
}

/** With no heading for names, a column of words stands in. Under a header, it must be the first. */
export function inferName(draft: Draft, headed: boolean): void {
  const free = draft.slots.filter(
    ({ role, chosen, values }) => !role && !chosen && values.length > 0,
  );
  const wordy = free.find(({ values }) => mostly(values, (cell) => /\p{L}/u.test(cell)));
  const first = free.find(({ index }) => index === 0);
  const name = headed
    ? wordy === first && new Set(first?.values).size === first?.values.length && first
    : (wordy ?? first);
  const named = (['name', 'id', 'from', 'fromId', 'farLat'] as const).some((role) =>
    draft.slot(role),
  );
  if (name && !name.meaning && !named) name.role = 'name';
  if (!headed && free.some(({ role }) => !role))
    draft.notes.push('Without a header, no column is taken for a height.');
}
