import { count } from '../../base/text.ts';
import type { ColumnUse } from './table.ts';

/** More than this many unused columns with one first word are named together. */
const MOST_OF_A_KIND = 3;

export function usedText(columns: readonly ColumnUse[]): string {
  const byUse = new Map<string, string[]>();
  for (const { heading, takenAs } of columns)
    if (takenAs) byUse.set(takenAs, [...(byUse.get(takenAs) ?? []), heading]);
  return `Columns: ${[...byUse].map(([use, headings]) => `${headings.join(', ')} as ${use}`).join('; ')}.`;
}

export function unusedText(columns: readonly ColumnUse[]): string | undefined {
  const unused = columns.filter((column) => !column.takenAs).map((column) => column.heading);
  if (unused.length === 0) return undefined;
  const stemOf = (heading: string): string =>
    (unused.length > 20 && /^(\p{Lu}?\p{Ll}+|\p{Lu}+)/u.exec(heading)?.[0]) || heading;
  const names = unused.map((heading) => {
    const alike = unused.filter((other) => stemOf(other) === stemOf(heading)).length;
    return alike > MOST_OF_A_KIND ? `${stemOf(heading)}… (${alike})` : heading;
  });
  return `${count(unused.length, 'column')} not used: ${[...new Set(names)].join(', ')}.`;
}
