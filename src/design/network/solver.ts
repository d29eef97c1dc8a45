import type { Highs } from 'highs';
import { clamp } from '../../base/math.ts';
import type { Clock } from './clock.ts';

export type Term = readonly [variable: number, factor: number];

export interface Solution {
  /** Null if none was found. */
  readonly values: ArrayLike<number> | null;
  /** No solution costs less. */
  readonly bound: number;
}

/** The thread hears nothing while the solver runs, not even the order to stop. */
const LONGEST_SOLVE_S = 6;

let solver: Promise<Highs> | undefined;

/** A mixed-integer program for HiGHS, which is loaded when one is first solved. */
export class Program {
  readonly #variables: { cost: number; most: number; whole: boolean }[] = [];
  readonly #rows: { terms: readonly Term[]; least: number; most: number }[] = [];

  choice(cost: number): number {
    return this.#variables.push({ cost, most: 1, whole: true }) - 1;
  }

  amount(most: number): number {
    return this.#variables.push({ cost: 0, most, whole: false }) - 1;
  }

  require(least: number, terms: readonly Term[], most = Infinity): void {
    this.#rows.push({ terms, least, most });
  }

  /** It stops within `nearEnough` of the best. Null if the solver cannot be had, as in a browser that is offline and never fetched it. */
  async solve(clock: Clock, nearEnough = 0): Promise<Solution | null> {
    const highs = await (solver ??= import('highs').then(({ default: load }) => load())).catch(
      () => (solver = undefined),
    );
    if (!highs || !(await clock.tick())) return null;
    const model = highs.createModel();
    try {
      this.#variables.forEach(({ cost, most, whole }, index) => {
        model.addVar(0, most);
        model.changeColCost(index, cost);
        if (whole) model.changeColIntegrality(index, highs.constants.variableType.integer);
      });
      for (const { terms, least, most } of this.#rows)
        model.addRow(least, most, {
          indices: terms.map(([index]) => index),
          values: terms.map(([, factor]) => factor),
        });
      model.options.set({
        output_flag: false,
        time_limit: clamp(clock.leftS, 0.05, LONGEST_SOLVE_S),
        mip_rel_gap: 0,
        mip_abs_gap: Math.max(1e-6, nearEnough),
      });
      model.run();
      // This notes it, if the time ran out.
      await clock.tick();
      const FEASIBLE = 2;
      const found = Number(model.info.get('primal_solution_status')) === FEASIBLE;
      const bound = Number(model.info.get('mip_dual_bound'));
      return {
        values: found ? model.getSolution().colValue : null,
        bound: Number.isFinite(bound) ? bound : 0,
      };
    } finally {
      model.dispose();
    }
  }
}

export const times = (factor: number, variables: readonly number[]): Term[] =>
  variables.map((variable) => [variable, factor]);
