import { checkPlan } from '../../plan/check.ts';
import { emptyPlan } from '../../plan/presets.ts';
import type { Plan } from '../../plan/types.ts';
import { notices } from './notices.svelte.ts';

export type Edit = (plan: Plan) => Plan;

const MOST_UNDO_STEPS = 500;

/** The open plan and its history. Every edit passes through here, and is checked on its way. */
class PlanDocument {
  plan = $state.raw(emptyPlan());
  #past = $state.raw<readonly Plan[]>([]);
  #future = $state.raw<readonly Plan[]>([]);
  /** The plan as it was when a drag began. */
  #dragStart = $state.raw<Plan | null>(null);
  /** Called after each finished edit, undo and redo. */
  onchange: (plan: Plan) => void = () => undefined;

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  get dragging(): boolean {
    return this.#dragStart !== null;
  }

  open(plan: Plan): void {
    [this.plan, this.#past, this.#future, this.#dragStart] = [plan, [], [], null];
  }

  /** Throws if the edit would make the plan unsound, and then nothing has changed. */
  apply(edit: Edit): void {
    this.endDrag();
    const before = this.plan;
    this.plan = checkPlan(edit(before));
    this.#record(before);
  }

  /** As `apply`, but a refusal is shown as a notice. */
  edit(edit: Edit): boolean {
    try {
      this.apply(edit);
      return true;
    } catch (error) {
      notices.fail(error);
      return false;
    }
  }

  /** Shows an edit of the plan as it was when the drag began. Returns the error if it is refused. */
  drag(edit: Edit): unknown {
    this.#dragStart ??= this.plan;
    try {
      this.plan = checkPlan(edit(this.#dragStart));
      return undefined;
    } catch (error) {
      return error;
    }
  }

  /** A whole drag is one undo step. */
  endDrag(keep = true): void {
    const before = this.#dragStart;
    if (!before) return;
    this.#dragStart = null;
    if (keep) this.#record(before);
    else this.plan = before;
  }

  /** Changes a name all through the history, so that no undo brings the old one back. */
  rename(from: string, name: string): void {
    const renamed = (plan: Plan): Plan => (plan.name === from ? { ...plan, name } : plan);
    const unmoved = this.#dragStart === this.plan;
    this.plan = renamed(this.plan);
    this.#past = this.#past.map(renamed);
    this.#future = this.#future.map(renamed);
    this.#dragStart &&= unmoved ? this.plan : renamed(this.#dragStart);
  }

  undo(): void {
    const previous = this.#past.at(-1);
    if (!previous || this.dragging) return;
    [this.#past, this.#future, this.plan] = [
      this.#past.slice(0, -1),
      [this.plan, ...this.#future],
      previous,
    ];
    this.onchange(this.plan);
  }

  redo(): void {
    const [next, ...later] = this.#future;
    if (!next || this.dragging) return;
    [this.#past, this.#future, this.plan] = [[...this.#past, this.plan], later, next];
    this.onchange(this.plan);
  }

  #record(before: Plan): void {
    if (this.plan === before) return;
    this.#past = [...this.#past, before].slice(-MOST_UNDO_STEPS);
    this.#future = [];
    this.onchange(this.plan);
  }
}

export const doc = new PlanDocument();
