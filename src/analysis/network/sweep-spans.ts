import { countWhile, sum } from '../../base/math.ts';

/** A stretch of a sweep, in minutes from its start. */
export type Span = readonly [startMinutes: number, endMinutes: number];

/** A figure that holds from `minutes` until its next step. */
export interface Step<T> {
  readonly minutes: number;
  readonly value: T;
}

export const minutesIn = (spans: readonly Span[]): number =>
  sum(spans.map(([start, end]) => end - start));

export const covers = (spans: readonly Span[], minutes: number): boolean =>
  spans.some(([start, end]) => start <= minutes && minutes < end);

/** `steps` must start at 0 minutes. */
export function stepAt<T extends { readonly minutes: number }>(
  steps: readonly T[],
  minutes: number,
): T {
  return steps[Math.max(0, countWhile(steps, (step) => step.minutes <= minutes) - 1)];
}

/** One figure made of several series, with a step only where it changes. */
export function combined<T, U>(
  series: readonly (readonly Step<T>[])[],
  figureOf: (values: T[]) => U,
): Step<U>[] {
  const all = series.length === 1 ? series[0] : series.flat().sort((a, b) => a.minutes - b.minutes);
  const steps: Step<U>[] = [];
  for (const { minutes, value: own } of all) {
    const value = figureOf(
      series.length === 1 ? [own] : series.map((each) => stepAt(each, minutes).value),
    );
    if (steps.length === 0 || steps[steps.length - 1].value !== value)
      steps.push({ minutes, value });
  }
  return steps;
}

/** When a series that has no repeats, and that ends false, is true. */
export function spansOf(steps: readonly Step<boolean>[]): Span[] {
  return steps.flatMap(({ minutes, value }, index): Span[] =>
    value ? [[minutes, steps[index + 1].minutes]] : [],
  );
}
