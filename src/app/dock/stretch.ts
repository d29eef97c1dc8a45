import type { Stretch } from '../../analysis/path/profile-view.ts';
import { clamp } from '../../base/math.ts';

const LEAST_SPAN_KM = 0.05;

/** A stretch about a point, moved to lie within the hop. Null if it is the whole hop. */
export function stretchAbout(middleKm: number, wantedKm: number, lengthKm: number): Stretch | null {
  const spanKm = Math.max(LEAST_SPAN_KM, wantedKm);
  if (spanKm >= lengthKm * 0.999) return null;
  const startKm = clamp(middleKm - spanKm / 2, 0, lengthKm - spanKm);
  return [startKm, startKm + spanKm < lengthKm - 1e-9 ? startKm + spanKm : lengthKm];
}
