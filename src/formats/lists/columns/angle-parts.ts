import { mostly, numberIn, numbersIn } from './draft.ts';
import type { Slot } from './draft.ts';
import { meaningOf } from './meaning.ts';

const PARTS = [
  ['min', /^(min|minutes|m|mm)( \d)?$/],
  ['sec', /^(sec|seconds|s|ss)( \d)?$/],
  ['dir', /^(dir|direction|hem|hemisphere)( \d)?$/],
] as const;

/** Minutes, seconds and a hemisphere may follow their degrees under a bare heading, or under none. */
export function nameParts(slots: readonly Slot[]): void {
  slots.forEach((degrees, at) => {
    if (!/^(lat|lon)$/.test(meaningOf(degrees.words)?.quantity ?? '')) return;
    const stem = degrees.words.replace(/ (d|deg|degrees?)\b/, '');
    let [next, whole] = [at + 1, numbersIn(degrees).every(Number.isInteger)];
    for (const [part, heading] of PARTS) {
      const slot = slots[next] as Slot | undefined;
      if (!slot) return;
      const fits = (cell: string): boolean =>
        part === 'dir'
          ? /^[NSEWO]$/i.test(cell)
          : whole && numberIn(cell) >= 0 && numberIn(cell) <= 60;
      const unheaded =
        (!slot.heading || slot.heading === degrees.heading) &&
        slot.values.length > 0 &&
        mostly(slot.values, fits);
      if (!unheaded && !heading.test(slot.words)) continue;
      slot.words = `${stem} ${part}`;
      whole = numbersIn(slot).every(Number.isInteger);
      next++;
    }
  });
}
