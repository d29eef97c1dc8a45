import { TYPICAL_RADIOS } from '../../src/plan/presets.ts';
import { DEM_FLAGS, median, network, report, saved, shown, timedCommand } from './support.ts';

/** Twenty priced radios and nine priced dishes. */
export function pricedStock() {
  const radios = TYPICAL_RADIOS.filter(({ frequencyGhz }) =>
    [11, 18, 23, 26, 38, 80].includes(frequencyGhz),
  ).map((radio) => ({
    ...radio,
    id: `own-${radio.id}`,
    price: 2000 + 5 * Math.min(radio.bandwidthMhz, 400) + 10 * radio.frequencyGhz,
  }));
  // With no band, each dish fits every radio, which makes the most combinations.
  const antennas = Array.from({ length: 9 }, (_, size) => ({
    id: `a${size}`,
    gainDbi: 32 + 2 * size,
    price: 200 + 60 * size ** 2,
  }));
  return { radios, antennas };
}

export function equip() {
  const stock = pricedStock();
  const { plan } = network(1000);
  // Tall masts clear the mountains, since a blocked link is dismissed at once.
  const sites = plan.sites.map((each) => ({ ...each, antennaHeightM: 900 }));
  for (const requiredMbps of [400, 2500]) {
    const needs = { requiredMbps, requireAvailability: true, availabilityTargetPct: 99.9 };
    const path = saved('to-equip', {
      ...plan,
      ...needs,
      sites,
      radios: [...plan.radios, ...stock.radios],
      antennas: stock.antennas,
    });
    const runs = [0, 1, 2].map(() => timedCommand(['equip', path, ...DEM_FLAGS], '', [0, 1]));
    const ms = median(runs.map((run) => run.ms));
    const left = runs[0].stderr.match(/^nothing will do/gm)?.length ?? 0;
    report(
      `equip 1,000 links for ${requiredMbps} Mbit/s from ${stock.radios.length} radios and 9 dishes`,
      `${shown(ms)} ms; ${1000 - left} equipped`,
      '5 s',
      ms <= 5000,
    );
  }
}
