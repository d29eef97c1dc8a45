import { SvelteSet } from 'svelte/reactivity';
import type { Health } from '../../analysis/network/health.ts';
import type { SiteState } from '../../analysis/network/service.ts';
import { shelf } from './shelf.svelte.ts';

export const PAGE_ROWS = 25;

/** How a table is filtered, sorted and paged. It outlives the table, for a look at one link. */
export class TableView<Kind = unknown> {
  words = $state('');
  kind = $state<Kind>();
  order = $state({ column: 1, sign: 1 });
  page = $state(0);
  /** The row that was current when the table was last shown. */
  followedId?: string;
  readonly ticks = new SvelteSet<string>();

  constructor(column = 1) {
    this.order.column = column;
  }

  sortBy(column: number): void {
    this.order = { column, sign: this.order.column === column ? -this.order.sign : 1 };
    this.page = 0;
  }

  search(words: string): void {
    [this.words, this.page] = [words, 0];
  }

  filterBy(kind: Kind | undefined): void {
    [this.kind, this.page] = [kind, 0];
  }

  /** Turns to the page that has this row. */
  turnTo(index: number): void {
    this.page = Math.floor(index / PAGE_ROWS);
  }

  /** Turns to the current row's page, and scrolls to the row once it is drawn. */
  reveal(index: number): void {
    this.turnTo(index);
    requestAnimationFrame(() =>
      document.querySelector('tr[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  /** The index of the first row shown, out of so many. */
  firstOf(rows: number): number {
    return PAGE_ROWS * Math.max(0, Math.min(this.page, Math.ceil(rows / PAGE_ROWS) - 1));
  }
}

let kept:
  | { planId: unknown; links: TableView<Health>; sites: TableView<SiteState>; channels: TableView }
  | undefined;

/** The open plan's views. Another plan starts with new ones. */
export function tableViews(): NonNullable<typeof kept> {
  if (!kept || kept.planId !== shelf.openId)
    kept = {
      planId: shelf.openId,
      links: new TableView(),
      sites: new TableView(),
      channels: new TableView(3),
    };
  return kept;
}
