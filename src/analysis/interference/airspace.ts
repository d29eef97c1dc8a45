import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { stopIds, stopsOf } from '../../plan/lookup.ts';
import { sharedHops } from '../../plan/shared-hops.ts';
import type { Link, Plan } from '../../plan/types.ts';
import type { Survey } from '../path/survey.ts';
import type { Degradations } from './cases.ts';
import { airInputs, hasChannel } from './census.ts';
import { Chorus } from './chorus.ts';
import { degradationOfDb, hear, mostRestAmong } from './hearing.ts';
import type { Listener } from './hearing.ts';
import { shieldingOf } from './shielding.ts';
import { directionsOf, noiseMwOf } from './station.ts';
import type { Direction, Port } from './station.ts';

type Shared = ReturnType<typeof sharedHops>;

/** All that a plan's hops send. A hop that relay routes share sends once. */
export interface Airspace {
  /** Those with a channel, and of them those with relays. */
  readonly links: readonly Link[];
  readonly relayed: readonly Link[];
  readonly senders: readonly Port[];
  readonly chorus: Chorus;
  readonly shared: Shared;
}

const sharedIn = (plan: Plan, links: readonly Link[]): Shared =>
  links.some(({ via }) => via.length > 0)
    ? sharedHops({ ...plan, links })
    : new Map<never, never>();

function sendersOf(survey: Survey, plan: Plan, link: Link, shared: Shared): Port[] {
  return directionsOf(survey, plan, link).flatMap((directions, hop) =>
    shared.get(link.id)?.has(hop) ? [] : directions.map(({ sender }) => sender),
  );
}

const known = new WeakMap<readonly Link[], Memo<Airspace>>();

export async function airspaceOf(survey: Survey, plan: Plan): Promise<Airspace> {
  const inputs = [survey, ...airInputs(plan)];
  const before = recall(known.get(plan.links), inputs);
  if (before) return before;
  const links = plan.links.filter(hasChannel);
  const sites = new Set(links.flatMap((link) => stopsOf(plan, link)));
  for (const site of sites) await survey.ground(site);
  const shared = sharedIn(plan, links);
  const senders = links.flatMap((link) => sendersOf(survey, plan, link, shared));
  const relayed = links.filter(({ via }) => via.length > 0);
  const value = { links, relayed, senders, chorus: new Chorus(senders), shared };
  known.set(plan.links, { inputs, value });
  return value;
}

/** Null if its radio gives no width. */
export function listenerOf(
  receiver: Port,
  { shared, senders }: Pick<Airspace, 'shared' | 'senders'>,
): Listener | null {
  const { link, hop } = receiver.station;
  const owner = shared.get(link)?.get(hop);
  const [ownLink, ownHop] = owner ? [owner.link.id, owner.index] : [link, hop];
  const noiseMw = noiseMwOf(receiver);
  const hears = ({ station }: Port): boolean => station.hop !== ownHop || station.link !== ownLink;
  const mostRest = mostRestAmong(senders.length);
  return noiseMw === null
    ? null
    : { receiver, noiseMw, mostRest, ownHop: `${ownHop} ${ownLink}`, hears };
}

/** One link among the others of `among`, which may hold an earlier form of it. */
export async function degradationsOf(
  survey: Survey,
  plan: Plan,
  link: Link,
  among: Plan,
): Promise<Degradations> {
  const airspace = await airspaceOf(survey, among);
  const stops = stopIds(link);
  const beside = (link.via.length > 0 ? airspace.links : airspace.relayed).filter(
    (other) => other.id !== link.id && stopIds(other).some((id) => stops.includes(id)),
  );
  const shared = sharedIn(plan, [...beside, link]);
  const own = new Chorus(sendersOf(survey, plan, link, shared));
  const isCurrent = ({ station }: Port, chorus: Chorus): boolean =>
    chorus === own || (station.link !== link.id && !shared.get(station.link)?.has(station.hop));
  const heardDb = async ({ receiver }: Direction): Promise<number | null> => {
    const listener = listenerOf(receiver, { ...airspace, shared });
    if (!listener) return null;
    const hearing = await hear(shieldingOf(survey, plan), [airspace.chorus, own], {
      ...listener,
      hears: (sender, chorus) => isCurrent(sender, chorus) && listener.hears(sender, chorus),
    });
    return degradationOfDb(hearing);
  };
  return Promise.all(directionsOf(survey, plan, link).map((hop) => Promise.all(hop.map(heardDb))));
}

/** A rise of less than this share of the noise costs under 0.005 dB. */
const LEAST_RISE = 1e-3;

/** The other links of `before` that would hear more of a link as `after` has it. */
export async function louderAt(
  survey: Survey,
  before: Plan,
  after: Plan,
  changed: Link,
): Promise<Link[]> {
  const { links, senders, shared } = await airspaceOf(survey, before);
  const was = new Chorus(senders.filter(({ station }) => station.link === changed.id));
  const now = new Chorus(sendersOf(survey, after, changed, new Map()));
  const heardMw = async (chorus: Chorus, listener: Listener): Promise<number> =>
    (await hear(shieldingOf(survey, before), [chorus], listener)).exactMw;
  const louder = new Set<Link>();
  for (const link of links.filter(({ id }) => id !== changed.id)) {
    for (const { receiver } of directionsOf(survey, before, link).flat()) {
      const leastMw = LEAST_RISE * (noiseMwOf(receiver) ?? Infinity);
      let near = false;
      now.scan(receiver, leastMw, () => (near = true));
      const listener = near && listenerOf(receiver, { shared, senders });
      if (listener && (await heardMw(now, listener)) - (await heardMw(was, listener)) > leastMw)
        louder.add(link);
    }
  }
  return [...louder];
}
