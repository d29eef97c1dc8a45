import { tighterFirst, worseServedFirst } from '../../analysis/network/service.ts';
import type { SiteService } from '../../analysis/network/service.ts';
import {
  STATE_NAMES,
  bottleneckText,
  routeText,
  routesText,
  siteYearText,
  trafficText,
} from '../../explain/service.ts';
import type { Plan } from '../../plan/types.ts';
import { byName } from './link-rows.ts';

interface SiteColumn {
  readonly title: string;
  /** Hidden on a narrow screen. */
  readonly wide?: boolean;
  readonly figure?: boolean;
  text(plan: Plan, row: SiteService): string;
  /** The class that colours a cell. */
  tone?(row: SiteService): string | false | undefined;
  compare(a: SiteService, b: SiteService): number;
}

const by =
  (rank: (row: SiteService) => number) =>
  (a: SiteService, b: SiteService): number =>
    rank(a) - rank(b) || 0;

export const STATE_TONES = {
  cutOff: 'down',
  unreachable: 'unreachable',
  unlinked: 'unlinked',
  served: 'healthy',
} as const;

export const SITE_COLUMNS: readonly SiteColumn[] = [
  {
    title: 'Site',
    text: (_, row) => row.site.name,
    compare: (a, b) => byName(a.site.name, b.site.name),
  },
  {
    title: 'State',
    text: (_, row) => STATE_NAMES[row.state],
    tone: (row) => STATE_TONES[row.state],
    compare: worseServedFirst,
  },
  { title: 'Route', wide: true, text: routeText, compare: by((row) => row.way?.hops ?? Infinity) },
  {
    title: 'Routes',
    wide: true,
    figure: true,
    text: (_, row) => routesText(row),
    compare: by((row) => row.routes),
  },
  {
    title: 'Year',
    figure: true,
    text: (_, row) => siteYearText(row),
    tone: (row) => row.missesYear && 'unreliable',
    compare: by((row) => row.availabilityPct ?? -1),
  },
  {
    title: 'Bottleneck',
    wide: true,
    text: bottleneckText,
    tone: (row) => row.bottleneck?.overloaded && 'slow',
    compare: ({ bottleneck: a }, { bottleneck: b }) =>
      a && b ? tighterFirst(a, b) : Number(!a) - Number(!b),
  },
];

/** Shown last, once any site has traffic. */
export const TRAFFIC_COLUMN: SiteColumn = {
  title: 'Traffic',
  wide: true,
  figure: true,
  text: (_, { site }) => (site.demandMbps === undefined ? '' : trafficText(site.demandMbps)),
  compare: by((row) => -(row.site.demandMbps ?? 0)),
};
