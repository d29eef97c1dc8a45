/** How long work reports its progress and is told to stop. */
export interface Job {
  readonly signal?: AbortSignal;
  /** `fraction` runs from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

const SLICE_MS = 25;
/** Node's timers wait a millisecond, which is 4 % of a slice. */
const soon =
  (globalThis as { setImmediate?: (run: () => void) => void }).setImmediate ?? setTimeout;

/** Lets the thread read its messages, and draw, before going on. */
export const nextTask = (): Promise<void> => new Promise((resume) => soon(resume));

/**
 * Returns a function to await inside a long loop. Now and then it reports progress and lets the
 * thread read its messages, one of which may be the order to stop.
 */
export function pacer(job: Job): (fraction: number) => Promise<void> | undefined {
  let sliceStartMs = performance.now();
  return (fraction) => {
    job.signal?.throwIfAborted();
    if (performance.now() - sliceStartMs < SLICE_MS) return undefined;
    job.onProgress?.(fraction);
    return nextTask().then(() => void (sliceStartMs = performance.now()));
  };
}

/** The share of a job from `start` to `end`. */
export function stage({ signal, onProgress }: Job, start: number, end: number): Job {
  return { signal, onProgress: (fraction) => onProgress?.(start + fraction * (end - start)) };
}
