import { hasChannel } from '../../analysis/interference/census.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { bySeverity, healthOf, severityOf } from '../../analysis/network/health.ts';
import type { Health, Severity } from '../../analysis/network/health.ts';
import { fixed, signedDb } from '../../base/text.ts';
import { availabilityText, capacityText, deliveredOf } from '../../explain/availability.ts';
import { radiosText } from '../../explain/equipment.ts';
import { costText } from '../../explain/reception.ts';
import { criticalVisibilityText } from '../../explain/verdict.ts';
import { kitsOf } from '../../plan/kit.ts';
import { linkName, radioOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';

export interface LinkRow {
  readonly name: string;
  readonly radio: string;
  readonly locked: boolean;
  readonly result: LinkAnalysis;
  readonly severity: Severity;
}

export interface Column {
  readonly title: string;
  /** Hidden on a narrow screen. */
  readonly wide?: boolean;
  readonly figure?: boolean;
  text(row: LinkRow): string;
  readonly compare: (a: LinkRow, b: LinkRow) => number;
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A column of figures. An unknown one sorts as the worst. */
function figures(
  title: string,
  of: (result: LinkAnalysis) => number | null,
  show: (value: number) => string,
  unknown = 'unknown',
  sign = 1,
): Column {
  const rank = ({ result }: LinkRow): number => sign * (of(result) ?? -sign * Number.MAX_VALUE);
  const text = ({ result }: LinkRow): string => {
    const value = of(result);
    return value === null ? unknown : show(value);
  };
  return {
    title,
    figure: true,
    wide: title !== 'Margin',
    text,
    compare: (a, b) => rank(a) - rank(b) || 0,
  };
}

const COLUMNS: readonly Column[] = [
  { title: 'Link', text: (row) => row.name, compare: (a, b) => byName(a.name, b.name) },
  {
    title: 'State',
    text: (row) => healthOf(row.result),
    compare: (a, b) => bySeverity(a.severity, b.severity),
  },
  figures('Margin', (result) => result.marginDb, signedDb),
  figures('Cautious', (result) => result.cautiousMarginDb, signedDb),
  {
    ...figures('Year', (result) => result.availabilityPct, String),
    text: ({ result }) => availabilityText(result.outage),
  },
  figures(
    'Length',
    (result) => result.distanceKm,
    (km) => `${fixed(km)} km`,
  ),
  {
    title: 'Radio',
    wide: true,
    text: (row) => row.radio,
    compare: (a, b) => byName(a.radio, b.radio),
  },
  figures(
    'Clearance',
    // Clearance over the bare curve of the earth would pass for the real thing.
    (result) => (result.terrain === 'none' && !result.obstructed ? null : result.clearanceF1),
    (f1) => `${fixed(f1)} F1`,
  ),
  figures(
    'Holds down to',
    (result) => result.criticalVisibilityKm,
    criticalVisibilityText,
    'always down',
    -1,
  ),
  {
    ...figures('Capacity', (result) => deliveredOf(result).capacityMbps, String),
    text: ({ result }) => capacityText(deliveredOf(result)),
  },
];

/** It comes last, so that a table keeps its order when the first channel is set. */
const INTERFERENCE: Column = figures(
  'Interference',
  (result) => result.thresholdDegradationDb,
  costText,
  'unknown',
  -1,
);

export const columnsFor = (plan: Plan): readonly Column[] =>
  plan.links.some(hasChannel) ? [...COLUMNS, INTERFERENCE] : COLUMNS;

export function linkRows(
  plan: Plan,
  results: readonly LinkAnalysis[],
  words: string,
  health: Health | undefined,
): LinkRow[] {
  const wanted = words.trim().toLowerCase();
  return plan.links
    .map((link, index) => ({
      name: linkName(plan, link),
      radio: link.hopEquipment ? radiosText(kitsOf(plan, link)) : radioOf(plan, link).name,
      locked: !!link.locked,
      result: results[index],
      severity: severityOf(results[index]),
    }))
    .filter(
      (row) =>
        (!health || healthOf(row.result) === health) &&
        (!wanted ||
          `${row.name} ${row.radio}${row.locked ? ' locked' : ''}`.toLowerCase().includes(wanted)),
    );
}
