import { checkPlan } from '../../src/plan/check.ts';
import { emptyPlan, typicalRadio } from '../../src/plan/presets.ts';
import { link, site } from './plans.ts';

/** Ten hops of about 4 km from one hub, all on one channel. */
export function crowdedHub() {
  const radio = typicalRadio(18, 28);
  const spokes = Array.from({ length: 10 }, (_, index) => {
    const angle = (2 * Math.PI * index) / 10;
    return site(`Spoke ${index + 1}`, [
      46.7 + 0.04 * Math.sin(angle),
      24.7 + 0.036 * Math.cos(angle),
    ]);
  });
  const hopEquipment = [{ frequenciesMhz: [17727.5, 18737.5] }];
  return checkPlan({
    ...emptyPlan('Hub'),
    requireAvailability: undefined,
    radios: [radio],
    sites: [site('Centre', [46.7, 24.7]), ...spokes],
    links: spokes.map(({ id }) => link('Centre', id, { radio: radio.id, hopEquipment })),
  });
}
