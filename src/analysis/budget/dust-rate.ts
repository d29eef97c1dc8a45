import { bisect } from '../../base/math.ts';
import { MEASURED_STORMS } from '../../plan/presets.ts';
import type { Method, Storm } from '../../plan/types.ts';
import {
  dryDustPermittivity,
  radiusForVisibilityUm,
  studyPermittivity,
} from '../../propagation/dust-grains.ts';
import { mieDustDbPerKm, seriesDustDbPerKm } from '../../propagation/dust.ts';
import type { Dust } from '../../propagation/dust.ts';

export type Air = Pick<Storm, 'visibilityKm' | 'particleRadiusUm' | 'permittivity'>;

export function dustOf(method: Method, frequencyGhz: number, air: Air): Dust {
  return {
    frequencyGhz,
    visibilityKm: air.visibilityKm,
    particleRadiusUm: air.particleRadiusUm ?? radiusForVisibilityUm(air.visibilityKm),
    permittivity:
      air.permittivity ??
      (method === 'full' ? dryDustPermittivity : studyPermittivity)(frequencyGhz),
  };
}

interface Known extends Air {
  readonly method: Method;
  readonly dbPerKm: number;
}

/** By frequency. A key made of all the inputs as text would cost more than the rest of a budget. */
const rates = new Map<number, Known[]>();
const [MOST_FREQUENCIES, MOST_AIRS] = [1000, 64];

/** By theory, before the plan's `dustFactor`. A network asks for the same few many times over. */
export function dustDbPerKm(method: Method, frequencyGhz: number, air: Air): number {
  const { visibilityKm, particleRadiusUm, permittivity } = air;
  const known = rates.get(frequencyGhz) ?? [];
  for (const each of known) {
    if (
      each.visibilityKm === visibilityKm &&
      each.method === method &&
      each.particleRadiusUm === particleRadiusUm &&
      each.permittivity?.real === permittivity?.real &&
      each.permittivity?.loss === permittivity?.loss
    )
      return each.dbPerKm;
  }
  const dbPerKm = uncachedDbPerKm(method, frequencyGhz, air);
  if (rates.size > MOST_FREQUENCIES) rates.clear();
  rates.set(frequencyGhz, [
    {
      method,
      visibilityKm,
      particleRadiusUm,
      permittivity: permittivity && { ...permittivity },
      dbPerKm,
    },
    ...known.slice(0, MOST_AIRS),
  ]);
  return dbPerKm;
}

function uncachedDbPerKm(method: Method, frequencyGhz: number, air: Air): number {
  return (method === 'full' ? mieDustDbPerKm : seriesDustDbPerKm)(
    dustOf(method, frequencyGhz, air),
  );
}

/** Past this there is no dust to speak of. It keeps a margin of exactly 0 dB finite. */
const CLEAREST_KM = 1000;

/** The visibility at which dust, its radius following visibility, costs `lossDbPerKm`. */
export function visibilityForLossKm(
  method: Method,
  frequencyGhz: number,
  lossDbPerKm: number,
): number {
  const [thickKm, thinKm] = [
    MEASURED_STORMS[0].visibilityKm,
    MEASURED_STORMS[MEASURED_STORMS.length - 1].visibilityKm,
  ];
  const [thickDbPerKm, thinDbPerKm] = [thickKm, thinKm].map((visibilityKm) =>
    dustDbPerKm(method, frequencyGhz, { visibilityKm }),
  );
  // Beyond the measured storms the radius is held, so loss goes as 1/V.
  if (lossDbPerKm >= thickDbPerKm) return (thickKm * thickDbPerKm) / lossDbPerKm;
  if (lossDbPerKm <= thinDbPerKm)
    return Math.min(CLEAREST_KM, (thinKm * thinDbPerKm) / lossDbPerKm);
  return bisect(
    thinKm,
    thickKm,
    (visibilityKm) => uncachedDbPerKm(method, frequencyGhz, { visibilityKm }) <= lossDbPerKm,
    24,
  );
}
