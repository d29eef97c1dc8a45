import type { Job } from '../base/job.ts';
import { printable } from '../base/text.ts';

const MOST_NOTES = 40;
const ERASE_LINE = '\r\x1b[K';

export function note(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? ERASE_LINE : ''}${printable(text)}\n`);
}

/** Says each note once, and no more of them than a person would read. */
export function noteAll(
  label: string,
  notes: Iterable<string>,
  most = MOST_NOTES,
  where = '',
): void {
  const distinct = [...new Set(notes)];
  for (const text of distinct.slice(0, most)) note(`${label}: ${text}`);
  if (distinct.length > most) note(`${label}: and ${distinct.length - most} more${where}.`);
}

/** Shows progress while `work` runs, if there is a terminal to show it on. */
export async function withProgress<T>(label: string, work: (job: Job) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work({});
  try {
    return await work({
      onProgress: (fraction) =>
        process.stderr.write(`${ERASE_LINE}${label} ${Math.floor(100 * fraction)} %`),
    });
  } finally {
    process.stderr.write(ERASE_LINE);
  }
}
