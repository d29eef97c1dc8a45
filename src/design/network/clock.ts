import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';

/** A stage's share of the time limit. What a valid design needs is done however late it is. */
export class Clock {
  readonly #endMs: number;
  readonly #startMs = performance.now();
  readonly #pace: ReturnType<typeof pacer>;
  readonly #whole: Clock | undefined;
  /** True once some work has been cut short. */
  ranOut = false;

  constructor(endMs: number, job: Job, whole?: Clock) {
    this.#endMs = endMs;
    this.#pace = whole ? whole.#pace : pacer(job);
    this.#whole = whole;
  }

  get leftS(): number {
    return Math.max(0, this.#endMs - performance.now()) / 1000;
  }

  /** A clock for some of the time that is left. */
  part(share: number): Clock {
    return new Clock(performance.now() + 1000 * share * this.leftS, {}, this.#whole ?? this);
  }

  /** Lets the thread read its messages, and reports the time gone unless told. False when it is up. */
  async tick(fraction?: number): Promise<boolean> {
    const whole = this.#whole ?? this;
    const gone = (performance.now() - whole.#startMs) / (whole.#endMs - whole.#startMs);
    await this.#pace(fraction ?? (gone >= 0 && gone < 1 ? gone : 1));
    if (this.leftS > 0) return true;
    whole.ranOut = true;
    return false;
  }
}
