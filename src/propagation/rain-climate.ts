import { bisect, sum } from '../base/math.ts';

const MONTH_DAYS = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The normal distribution's upper tail, by its Taylor series (Marsaglia 2004). */
function upperTail(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 0 : 1;
  let [total, term] = [x, x];
  for (let n = 3; Math.abs(term) > 1e-17 * Math.abs(total); n += 2) total += term *= (x * x) / n;
  return 0.5 - (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The rain rate exceeded for `timePct` of a year, from twelve monthly means (ITU-R P.837-7 Annex 1). */
export function rainRateMmH(
  rainfallsMm: readonly number[],
  temperaturesC: readonly number[],
  timePct: number,
): number {
  const months = MONTH_DAYS.map((days, month) => {
    const hours = 24 * days;
    // It rains for 70 % of a month at most; beyond that it rains harder.
    const meanMmH = Math.max(
      0.5874 * Math.exp(0.0883 * Math.max(temperaturesC[month], 0)),
      rainfallsMm[month] / (0.7 * hours),
    );
    return { meanMmH, yearPct: ((100 * rainfallsMm[month]) / (hours * meanMmH)) * (days / 365.25) };
  });
  if (timePct > sum(months.map(({ yearPct }) => yearPct))) return 0;
  const exceededPct = (lnRate: number): number =>
    sum(
      months.map(
        ({ meanMmH, yearPct }) => yearPct * upperTail((lnRate + 0.7938 - Math.log(meanMmH)) / 1.26),
      ),
    );
  return Math.exp(bisect(-15, 8, (lnRate) => exceededPct(lnRate) >= timePct, 32));
}
