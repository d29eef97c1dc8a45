import { grouped, listed } from '../base/text.ts';

const MOST_NAMED = 8;

/** The first few names, and how many more there are. */
export const some = (names: readonly string[]): string =>
  listed(
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED), `${grouped(names.length - MOST_NAMED)} more`]
      : names,
  );
