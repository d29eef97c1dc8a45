import { readFileSync } from 'node:fs';
import { censusOf } from '../../src/analysis/interference/census.ts';
import { bandUseOf } from '../../src/design/channels/bands.ts';
import { unitsOf } from '../../src/design/channels/units.ts';
import { evaluatePlan, readPlan } from '../../src/index.ts';
import { kitsOf } from '../../src/plan/kit.ts';
import { typicalRadio } from '../../src/plan/presets.ts';
import { channelAt, rasterPairOf } from '../../src/plan/rasters.ts';
import { reference } from '../support/outside.ts';
import { saved, scratch, shown, timedCommand } from './support.ts';

/** A usual level to set a hop's power for. */
const RECEIVED_DBM = -45;
const LEAST_POWER_DBM = -10;

const say = (work, measured) => console.log(`       ${work}: ${measured}`);

function imported(file, ...flags) {
  const path = scratch('imported.geojson');
  timedCommand(['import', reference(`networks/${file}.csv`), ...flags, '-o', path]);
  return readPlan(readFileSync(path));
}

const withHops = (plan, changesOf) => ({
  ...plan,
  links: plan.links.map((link, index) => ({
    ...link,
    hopEquipment: [{ ...link.hopEquipment?.[0], ...changesOf(link, index) }],
  })),
});
const distinct = (items) => [...new Map(items.map((item) => [item.id, item])).values()];

/** Each hop on a typical radio of the width that `widthOf` gives for its frequencies. */
function withWidths(plan, widthOf) {
  const radios = plan.links.map((link) => {
    const [[{ radio }]] = kitsOf(plan, link);
    return typicalRadio(radio.frequencyGhz, widthOf(link.hopEquipment?.[0].frequenciesMhz));
  });
  const links = plan.links.map((link, index) => ({ ...link, radio: radios[index].id }));
  return { ...plan, links, radios: distinct(radios) };
}

function withClass3(plan) {
  const fitted = plan.links.map((link) =>
    kitsOf(plan, link)[0][0].antennas.map((antenna) => ({
      ...antenna,
      id: antenna.id || `${antenna.gainDbi} dBi`,
      etsiClass: '3',
    })),
  );
  return {
    ...withHops(plan, (_, index) => ({ antennas: fitted[index].map(({ id }) => id) })),
    antennas: distinct(fitted.flat()),
  };
}

async function withUsualPower(plan) {
  const { links } = await evaluatePlan(plan);
  return withHops(plan, (link, index) => {
    const fullDbm = kitsOf(plan, link)[0][0].least.txPowerDbm;
    const wantedDbm = Math.round(fullDbm + RECEIVED_DBM - links[index].hops[0].receivedDbm);
    return { txPowerDbm: Math.min(fullDbm, Math.max(LEAST_POWER_DBM, wantedDbm)) };
  });
}

/** A licence lists a transmitter once for each emission that it may use, and for each polarisation. */
function oneRowEach(plan) {
  const rows = new Map();
  for (const link of plan.links) {
    const key = [link.from, link.to, link.hopEquipment?.[0].frequenciesMhz].join();
    rows.set(key, [...(rows.get(key) ?? []), link]);
  }
  const links = [...rows.values()].map(([link, ...more]) => {
    const dualPolarised = more.some(({ polarisation }) => polarisation !== link.polarisation);
    return { ...link, hopEquipment: [{ ...link.hopEquipment?.[0], dualPolarised }] };
  });
  return { ...plan, links };
}

/** The list does not say which end sends which frequency, so sites take turns at high and low. */
function withHalves(plan) {
  const isHigh = new Map();
  const colour = (id, high) => {
    if (isHigh.has(id)) return;
    isHigh.set(id, high);
    for (const { from, to } of plan.links)
      if (from === id || to === id) colour(from === id ? to : from, !high);
  };
  for (const { from } of plan.links) colour(from, false);
  return withHops(plan, ({ from, hopEquipment: [own] }) => {
    const pair = rasterPairOf({}, own.frequenciesMhz[0]);
    return { frequenciesMhz: isHigh.get(from) ? pair.toReversed() : pair };
  });
}

async function evaluate(name, plan) {
  const { ms } = timedCommand(['evaluate', saved('network', plan), '--format', 'csv']);
  const over = (await evaluatePlan(plan)).links.filter(({ unmet }) =>
    unmet.includes('interference'),
  );
  const split = censusOf(plan).splitSites.size;
  say(
    name,
    `${over.length} of ${plan.links.length} links over 1 dB, ${split} sites in both halves, ${shown(ms)} ms`,
  );
}

function planAfresh(name, plan) {
  const theirs = bandUseOf(plan, unitsOf(plan)).flatMap(({ channels }) => channels).length;
  const { ms, stderr } = timedCommand(['channels', saved('network', plan), '--afresh'], '', [0, 1]);
  const rings = stderr.match(/^not assigned: .*odd ring/gm)?.length ?? 0;
  say(
    name,
    `${/^Tuned.*/m.exec(stderr)[0]} The operator uses ${theirs}. Left out for odd rings: ${rings}. ${shown(ms)} ms`,
  );
}

export async function realNetworks() {
  const gothenburg = imported('openmrg-gothenburg');
  // Its channels lie 28 MHz apart.
  const narrow = withWidths(gothenburg, () => 28);
  const likely = await withUsualPower(withClass3(narrow));
  await evaluate('Gothenburg as imported', gothenburg);
  await evaluate('Gothenburg, 28 MHz wide', narrow);
  await evaluate('Gothenburg, also class 3 dishes and power for −45 dBm', likely);
  planAfresh('Gothenburg afresh, as imported', gothenburg);
  planAfresh('Gothenburg afresh, with all three assumptions', likely);

  const emilia = imported('openrainer-emilia-romagna', '--join-directions');
  const fitted = withHalves(withWidths(emilia, ([mhz]) => channelAt({}, [mhz]).raster.widthMhz));
  await evaluate('Emilia-Romagna as imported', emilia);
  await evaluate('Emilia-Romagna, its rasters’ widths and one half a site', fitted);
  await evaluate(
    'Emilia-Romagna, also class 3 dishes and power for −45 dBm',
    await withUsualPower(withClass3(fitted)),
  );

  const licences = imported('fcc-uls-2015-08-paths');
  await evaluate('FCC as imported', licences);
  await evaluate('FCC, one row for each transmitter', oneRowEach(licences));
  await evaluate('FCC, also class 3 dishes', withClass3(oneRowEach(licences)));
}
