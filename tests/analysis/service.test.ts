import { describe, expect, test } from 'vitest';
import { reachOf } from '../../src/analysis/network/reach.ts';
import { stepsOf } from '../../src/analysis/network/routes.ts';
import { criticalHops, serviceOf } from '../../src/analysis/network/service.ts';
import { serviceNotes, siteYearText } from '../../src/explain/service.ts';
import { serviceCsv } from '../../src/formats/exports/service-csv.ts';
import { tableText } from '../../src/formats/exports/text-table.ts';
import { readDelimited } from '../../src/formats/text/delimited.ts';
import { seeded } from '../support/outside.ts';
import { evaluate, link, planOf, site } from '../support/plans.ts';

const exactly = (pct) => ({ leastPct: pct, mostPct: pct });

/** A network whose hops have made-up figures, so that rain and dust pull different ways. */
function madeUp(random) {
  const below = (most) => Math.floor(random() * most);
  const sites = Array.from({ length: 4 + below(5) }, (_, i) =>
    site(`s${i}`, [i / 10, 0], { demandMbps: below(3) * 60 }),
  );
  const links = Array.from({ length: 3 + below(11) }, (_, i) => {
    const from = below(sites.length);
    return link(`s${from}`, `s${(from + 1 + below(sites.length - 1)) % sites.length}`, {
      id: `l${i}`,
    });
  });
  const hops = links.map(({ from, to }) => {
    const [down, blocked] = [random() < 0.2, random() < 0.12];
    return {
      ...{ from, to, clearMarginDb: 20, alwaysDown: false, terrain: 'checked' },
      marginDb: down ? -1 - random() : 10 * random(),
      capacityMbps: down ? 0 : 50 + 300 * random(),
      obstructed: blocked,
      path: { bare: { clearanceM: blocked ? -1 : 9 } },
      rainOutage: exactly(0.01 * random()),
      multipathOutage: exactly(0.002 * random()),
      dustOutage: exactly(0.05 * random()),
      dustOutageHoursPerYear: 1,
    };
  });
  const results = hops.map((hop) => ({ hops: [hop] }));
  return { plan: planOf(sites, links, { hub: 's0' }), hops, results };
}

/** Every route from a site to the hub that visits no site twice. */
function allRoutes(hops, at, seen = [at]) {
  if (at === 's0') return [[]];
  return hops.flatMap((hop) => {
    const next = hop.from === at ? hop.to : hop.to === at ? hop.from : undefined;
    if (!next || seen.includes(next)) return [];
    return allRoutes(hops, next, [...seen, next]).map((rest) => [hop, ...rest]);
  });
}

const outagePct = (route) =>
  route.reduce((total, hop) => total + hop.rainOutage.mostPct + hop.multipathOutage.mostPct, 0) +
  Math.max(...route.map((hop) => hop.dustOutage.mostPct));

test('states, routes, years, loads, bottlenecks and critical hops are brute force’s', () => {
  const seen = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const { plan, hops, results } = madeUp(seeded(seed));
    const service = serviceOf(plan, results);
    const usable = hops.filter((hop) => !hop.obstructed);
    const up = usable.filter((hop) => hop.marginDb >= 0);
    const truths = plan.sites.slice(1).map(({ id, demandMbps }) => {
      const [now, clear] = [allRoutes(up, id), allRoutes(usable, id)];
      const linked = hops.some(({ from, to }) => from === id || to === id);
      const apart = linked ? 'unreachable' : 'unlinked';
      const state = now.length > 0 ? 'served' : clear.length > 0 ? 'cutOff' : apart;
      const [route] = (now.length > 0 ? now : clear).toSorted(
        (a, b) => outagePct(a) - outagePct(b),
      );
      const two = clear.some((a) => clear.some((b) => a.every((hop) => !b.includes(hop))));
      return { id, demandMbps, state, clear, route, routes: two ? 2 : Math.min(1, clear.length) };
    });
    const loadOf = (hop) =>
      truths
        .filter(({ state, route }) => state === 'served' && route.includes(hop))
        .reduce((total, { demandMbps }) => total + demandMbps, 0);
    const reach = reachOf('s0', plan, results);

    truths.forEach(({ id, state, route, routes }, index) => {
      const row = service.sites[index];
      expect([row.site.id, row.state, row.routes]).toEqual([id, state, routes]);
      expect(reach[state]).toContain(row.site);
      seen.add(state).add(routes);
      if (!route) {
        expect(row.availabilityPct).toBeNull();
        return expect(row.bottleneck?.hop.obstructed).toBe(
          allRoutes(hops, id).length > 0 || undefined,
        );
      }
      expect(stepsOf(row.way).map(({ span }) => span.hop)).toEqual(route);
      expect(row.outage.mostPct).toBeCloseTo(outagePct(route), 12);
      expect(row.availabilityPct).toBeLessThanOrEqual(100 - outagePct(route));
      const over = route.some((hop) => loadOf(hop) > hop.capacityMbps);
      const room = (hop) =>
        state === 'cutOff'
          ? hop.marginDb
          : over
            ? hop.capacityMbps / loadOf(hop)
            : hop.capacityMbps - loadOf(hop);
      expect(row.bottleneck.hop).toBe(route.toSorted((a, b) => room(a) - room(b))[0]);
      if (state === 'served') expect(row.bottleneck.overloaded).toBe(over);
      if (state === 'served' && over) seen.add('overloaded');
      const next = truths.find((other) => other.id === row.way.onward?.site);
      if (next?.state === state && next.route.some((hop, at) => hop !== route[at + 1]))
        seen.add('not a tree');
    });
    for (const { hop, loadMbps, cutsOff } of service.hops.values()) {
      const lost = truths.filter(
        ({ clear }) => clear.length > 0 && clear.every((route) => route.includes(hop)),
      );
      expect([loadMbps, cutsOff]).toEqual([loadOf(hop), lost.length]);
    }
  }
  expect(seen).toEqual(
    new Set(['served', 'cutOff', 'unreachable', 'unlinked', 0, 1, 2, 'overloaded', 'not a tree']),
  );
});

test('a chain of 12,000 sites overflows no stack', () => {
  const [hop] = madeUp(seeded(1)).hops;
  const sites = Array.from({ length: 12_000 }, (_, i) => site(`s${i}`, [i / 1000, 0]));
  const links = sites.slice(1).map(({ id }, i) => link(`s${i}`, id));
  const results = links.map(({ from, to }) => ({
    hops: [{ ...hop, from, to, obstructed: false, marginDb: 1 }],
  }));
  const service = serviceOf({ ...planOf([], []), sites, links, hub: 's0' }, results);
  expect(criticalHops(service, 2).map(({ cutsOff }) => cutsOff)).toEqual([11_999, 11_998]);
});

test('hops that tie for the last place are all left unmarked, unless they lead', () => {
  const marked = (...counts) =>
    criticalHops(
      { hops: new Map(counts.map((cutsOff, i) => [i, { cutsOff, hop: { marginDb: i } }])) },
      2,
    ).map(({ cutsOff }) => cutsOff);
  expect([marked(1, 4, 1), marked(1, 1, 1), marked(0, 1)]).toEqual([[4], [1, 1], [1]]);
});

describe('on evaluated links', () => {
  const sites = [
    site('hub', [46.7, 24.6]),
    site('a', [46.7, 24.7], { demandMbps: 300 }),
    site('b', [46.8, 24.7], { demandMbps: 300, name: '=b' }),
  ];
  const serviceFor = async (links, more = []) => {
    const analysis = await evaluate(planOf([...sites, ...more], links, { hub: 'hub' }));
    return { ...analysis, analysis, service: serviceOf(analysis.plan, analysis.links) };
  };

  test('a site behind two links has the year of one link with a relay', async () => {
    const { service } = await serviceFor([link('hub', 'a'), link('b', 'a')]);
    const { links } = await serviceFor([link('hub', 'b', { via: ['a'] })]);
    expect(links[0].availabilityPct).toBeLessThan(100);
    expect(service.sites[1].outage).toEqual(links[0].outage);
  });

  test('a shared hop is one hop, and a second build is a second route', async () => {
    const routesOf = async (second) =>
      (await serviceFor([link('hub', 'a'), second])).service.sites.map(({ routes }) => routes);
    expect(await routesOf(link('b', 'hub', { via: ['a'] }))).toEqual([1, 1]);
    expect(await routesOf(link('b', 'hub', { via: ['a'], radio: 't11' }))).toEqual([2, 1]);
    expect(await routesOf(link('a', 'hub'))).toEqual([2, 0]);
    const { service } = await serviceFor([link('b', 'hub', { via: ['a'] }), link('hub', 'a')]);
    expect(criticalHops(service)).toMatchObject([
      { link: { id: 'hub-a' }, cutsOff: 2, loadMbps: 600 },
      { link: { id: 'b-hub' }, cutsOff: 1, loadMbps: 300 },
    ]);
  });

  test('a ring claims no more than its better route', async () => {
    const ring = [link('hub', 'a'), link('a', 'b'), link('b', 'hub')];
    const { service, links } = await serviceFor(ring.map((each) => ({ ...each, radio: 't38' })));
    const roundPct = links[0].outage.mostPct + links[1].outage.mostPct;
    expect(service.sites[1].outage.mostPct).toBeCloseTo(
      Math.min(roundPct, links[2].outage.mostPct),
      12,
    );
    expect(siteYearText(service.sites[1])).toMatch(/^at least 99\.9/);
    expect(serviceNotes(service.sites).join(' ')).toMatch(
      /one storm may take both.*not count dust/,
    );
  });

  test('the table and the CSV keep the states apart, and leave out unused candidates', async () => {
    const { analysis, plan, service } = await serviceFor(
      [link('hub', 'a'), link('a', 'b'), link('b', 'far', { radio: 't60' })],
      [
        site('far', [46.9, 24.7]),
        site('alone', [47, 25]),
        site('spare', [47, 26], { kind: 'candidate' }),
      ],
    );
    const text = tableText(analysis);
    expect(text).toContain('0 cut off by this storm, 1 never reachable, 1 in no link, 2 served');
    expect(text).toContain('Losing hub → a cuts off 2 sites.');
    expect(text).toMatch(/far +never reachable .*=b → far: down even in clear air/);
    expect(text).toMatch(/=b +served +2 hops, by a .*hub → a: overloaded: 600 Mbit\/s on 480/);
    expect(tableText({ ...analysis, plan: { ...plan, hub: undefined } })).not.toContain('Service');
    const [header, ...rows] = readDelimited(serviceCsv(plan, service.sites).slice(1).trim());
    const column = (name) => rows.map((row) => row[header.indexOf(name)]);
    expect(column('state')).toEqual(['served', 'served', 'never reachable', 'in no link']);
    expect(column('route')[1]).toBe("'=b > a > hub");
    expect(column('routeAvailabilityPct').slice(2)).toEqual(['', '']);
    expect(column('bottleneckLoadMbps')).toEqual(['600', '600', '0', '']);
  });
});

test('a shared tower is one whose loss cuts off a site with two routes, as taking it out shows', () => {
  let found = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const { plan, hops, results } = madeUp(seeded(seed));
    const service = serviceOf(plan, results);
    const usable = hops.filter(({ obstructed }) => !obstructed);
    const protectedIds = service.sites.flatMap(({ site, routes }) => (routes === 2 ? site.id : []));
    const shared = protectedIds.filter((lost) => {
      const left = usable.filter(({ from, to }) => from !== lost && to !== lost);
      return protectedIds.some((id) => id !== lost && allRoutes(left, id).length === 0);
    });
    expect(service.sharedTowers.map(({ site }) => site.id).sort(), `seed ${seed}`).toEqual(shared);
    found += shared.length;
  }
  expect(found).toBeGreaterThan(5);
});
