import { evaluatePlan } from '../../src/index.ts';
import { dishOf, typicalRadio } from '../../src/plan/presets.ts';
import { seeded } from './outside.ts';
import { KM_PER_DEGREE, link, planOf, site } from './plans.ts';

export const CHANNELS = [1, 2, 3, 4, 5, 6].map((n) => [21_994 + 28 * n, 23_002 + 28 * n]);
export const radioOn = (channelsMhz, more = {}) => ({
  ...typicalRadio(23, 28),
  id: 'r',
  channelsMhz,
  ...more,
});

/** A site so many km east and north of a place in the Tennessee grid. */
export const siteAt = (id, eastKm, northKm, more = {}) =>
  site(
    id,
    [-84.2 + eastKm / KM_PER_DEGREE / 0.806, 36.3 + northKm / KM_PER_DEGREE].map((deg) =>
      Number(deg.toFixed(6)),
    ),
    { antennaHeightM: 50, ...more },
  );

export const hop = (from, to, more = {}) => link(from, to, { radio: 'r', ...more });
export const networkOf = (sites, links, channels = CHANNELS, more = {}) =>
  planOf(sites, links, { storm: null, radios: [radioOn(channels)], ...more });

/** Spokes of 3 km, so many degrees apart. */
export function hubOf(spokes, apartDeg, channels = CHANNELS, more = {}) {
  const ends = Array.from({ length: spokes }, (_, i) => {
    const angle = (i * apartDeg * Math.PI) / 180;
    return siteAt(`s${i}`, 3 * Math.sin(angle), 3 * Math.cos(angle));
  });
  const links = ends.map(({ id }) => hop('hub', id));
  return networkOf([siteAt('hub', 0, 0), ...ends], links, channels, more);
}

/** Four hops among four or five sites, with rings, relays, classes, set channels and thin margins. */
export async function smallNetwork(seed, options = {}) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const sites = 'abcde'
    .slice(0, pick([4, 5, 5]))
    .split('')
    .map((id) => siteAt(id, 9 * random(), 9 * random(), { antennaHeightM: options.heightM ?? 50 }));
  const channels = pick([CHANNELS.slice(0, 2), CHANNELS.slice(0, 3), [CHANNELS[0], CHANNELS[4]]]);
  const dish = { ...dishOf(0.6, 23), id: 'dish', etsiClass: pick(['2', '3', '4', undefined]) };
  const ends = sites
    .flatMap((a, i) => sites.slice(0, i).map((b) => [a.id, b.id, random()]))
    .sort((a, b) => a[2] - b[2]);
  const own = () => ({
    antennas: ['dish', 'dish'],
    txPowerDbm: pick([0, 10, 23]),
    ...(random() < 0.15 && { dualPolarised: true }),
    ...(random() < 0.15 && { radio: 'wide' }),
  });
  let links = ends
    .slice(0, 4)
    .map(([a, b]) => hop(a, b, { polarisation: pick(['H', 'V']), hopEquipment: [own()] }));
  const [first, ...rest] = links;
  const onward = rest.find(({ from }) => from === first.to);
  if (onward && random() < 0.7) {
    const route = hop(first.from, onward.to, {
      id: 'route',
      via: [first.to],
      polarisation: first.polarisation,
      hopEquipment: [own(), own()],
    });
    links = [route, ...rest.filter((each) => each !== onward)];
  }
  if (random() < 0.4) {
    const [a, b] = ends[4];
    const frequenciesMhz = random() < 0.5 ? pick(channels) : pick(channels).toReversed();
    links.push(hop(a, b, { locked: random() < 0.5, hopEquipment: [{ ...own(), frequenciesMhz }] }));
  }
  const wide = radioOn(
    [
      [22_036, 23_044],
      [22_092, 23_100],
    ],
    { ...typicalRadio(23, 56), id: 'wide' },
  );
  const plan = networkOf(sites, links, channels, {
    radios: [radioOn(channels), wide],
    antennas: [dish],
    climate: { rainRateMmH: 30 },
  });
  // A target just under what one of the links has, so that it has little to spare.
  const thin = pick((await evaluatePlan(plan, options)).links);
  if (random() < 0.5) return { ...plan, targetMarginDb: Math.max(0, thin.marginDb - random()) };
  const availabilityTargetPct = 100 - (100 - thin.availabilityPct) * (1 + 0.2 * random());
  return {
    ...plan,
    requireAvailability: true,
    availabilityTargetPct: Math.max(50, Math.min(99.9999, availabilityTargetPct)),
  };
}

export const hopsOf = (plan) =>
  plan.links.flatMap((each, at) => {
    const stops = [each.from, ...each.via, each.to];
    return stops.slice(1).map((to, index) => {
      const own = each.hopEquipment?.[index] ?? {};
      return { at, index, own, link: each, sites: [stops[index], to] };
    });
  });

export const channelCount = (plan) =>
  new Set(
    hopsOf(plan)
      .filter(({ own, link: { locked } }) => own.frequenciesMhz && !locked)
      .map(({ own }) => Math.min(...own.frequenciesMhz)),
  ).size;

/** In a plan of one band. */
export function splitSites(plan) {
  const halves = new Map();
  for (const { own, sites } of hopsOf(plan))
    own.frequenciesMhz?.forEach((mhz, end, both) =>
      halves.set(sites[end], new Set(halves.get(sites[end])).add(mhz > both[1 - end])),
    );
  return [...halves].filter(([, sent]) => sent.size > 1).map(([id]) => id);
}

const isOver = (plan, { links }) =>
  links.some((each) =>
    each.hops.some((one) => one.thresholdDegradationDb > (plan.maxDegradationDb ?? 1)),
  );
const hasLost = (before, { links }) =>
  links.some((each, at) => before.links[at].meetsTarget && !each.meetsTarget);

/** What is wrong with a tuned plan, by the evaluation alone. */
export async function faultsOf(plan, tuned, options = {}) {
  const [before, after] = [await evaluatePlan(plan, options), await evaluatePlan(tuned, options)];
  return [isOver(tuned, after) && 'over the limit', hasLost(before, after) && 'lost'].filter(
    Boolean,
  );
}

/** Tries every channel, polarisation and direction for every hop, and leaving it out. */
export async function bruteForce(plan, options = {}) {
  const before = await evaluatePlan(plan, options);
  const free = hopsOf(plan).filter(({ own }) => !own.frequenciesMhz);
  let best = { leftOut: Infinity, channels: Infinity };
  const visit = async (now, next, leftOut, result) => {
    const channels = channelCount(now);
    if (leftOut > best.leftOut || (leftOut === best.leftOut && channels >= best.channels)) return;
    if (splitSites(now).length > 0) return;
    result ??= await evaluatePlan(now, options);
    // More transmitters never mend this.
    if (isOver(now, result)) return;
    if (next === free.length)
      return void (hasLost(before, result) || (best = { leftOut, channels }));
    const {
      at,
      index,
      own,
      link: { radio },
    } = free[next];
    for (const pair of plan.radios.find(({ id }) => id === (own.radio ?? radio)).channelsMhz)
      for (const frequenciesMhz of [pair, pair.toReversed()])
        for (const polarisation of own.dualPolarised ? ['H'] : ['H', 'V']) {
          const hopEquipment = (now.links[at].hopEquipment ?? [{}]).with(index, {
            ...own,
            frequenciesMhz,
            polarisation,
          });
          const links = now.links.with(at, { ...now.links[at], hopEquipment });
          await visit({ ...now, links }, next + 1, leftOut);
        }
    await visit(now, next + 1, leftOut + 1, result);
  };
  await visit(plan, 0, 0, before);
  return best;
}
