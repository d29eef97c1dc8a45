import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Sweep } from '../../analysis/network/sweep.ts';
import { clamp } from '../../base/math.ts';
import { chosenStorm } from '../../plan/lookup.ts';
import { shownMotion } from '../../plan/motion.ts';
import { areasOf } from '../../plan/storm-edits.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { Query } from './query.svelte.ts';
import { shelf } from './shelf.svelte.ts';

/** A sweep, with the plan and results that it was worked out from. */
export interface Swept extends Analysis {
  readonly sweep: Sweep;
}

const PLAY_MS = 15_000;
/** A frame that comes very late must not skip the storm's passing. */
const LONGEST_FRAME_MS = 250;
const SETTLE_MS = 100;

/** The chosen storm's sweep, and the time in it that is shown. It reads the plan and never edits it. */
class SweepPlayer {
  readonly query = new Query<Swept>();
  playing = $state(false);
  #minutes = $state(0);

  readonly motion = $derived(shownMotion(doc.plan));
  readonly hasAreas = $derived(areasOf(doc.plan, chosenStorm(doc.plan)).length > 0);
  readonly durationMinutes = $derived(this.query.value?.sweep.durationMinutes ?? 0);
  readonly minutes = $derived(clamp(this.#minutes, 0, this.durationMinutes));

  seek(minutes: number): void {
    [this.#minutes, this.playing] = [minutes, false];
  }

  toggle(): void {
    if (this.minutes >= this.durationMinutes) this.#minutes = 0;
    this.playing = !this.playing;
  }

  /** Works the sweep out afresh, once the results are those of the open plan. */
  ask(): void {
    const { analysis } = engine;
    if (!this.hasAreas) return this.query.clear();
    const unread = !engine.paused && analysis?.links.some((link) => link.pending);
    if (analysis?.plan !== doc.plan || doc.dragging || unread) return this.query.hold();
    this.query.run(
      async () => ({ ...analysis, sweep: await engine.api.sweep(shownMotion(analysis.plan)) }),
      SETTLE_MS,
    );
  }

  /** Keeps the sweep up to date, and plays it, for as long as the component that calls this lives. */
  follow(): void {
    $effect(() => {
      // Another plan starts again from its own beginning.
      void shelf.openId;
      return () => {
        this.seek(0);
        this.query.clear();
        void engine.api.cancel('sweep');
      };
    });
    $effect(() => this.ask());
    $effect(() => {
      if (!this.playing) return;
      let lastMs = performance.now();
      const step = (nowMs: number): void => {
        const share = clamp(nowMs - lastMs, 0, LONGEST_FRAME_MS) / PLAY_MS;
        lastMs = nowMs;
        this.#minutes = this.minutes + share * this.durationMinutes;
        if (this.#minutes >= this.durationMinutes) this.playing = false;
        else frame = requestAnimationFrame(step);
      };
      let frame = requestAnimationFrame(step);
      return () => cancelAnimationFrame(frame);
    });
  }
}

export const player = new SweepPlayer();
