import type { Sweep } from '../../analysis/network/sweep.ts';
import { aligned, printable } from '../../base/text.ts';
import { sweepSummary, sweptText } from '../../explain/sweep.ts';
import { linkName } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';

/** Each link's and each site's minutes, for a terminal. */
export function sweepTable(plan: Plan, sweep: Sweep): string {
  const links = plan.links.map((link, index) => [
    `${linkName(plan, link)} [${link.id}]`,
    sweptText(sweep.links[index]),
  ]);
  const sites = plan.sites.flatMap(({ kind, name, id }, index) => {
    const swept = sweep.sites[index];
    const listed = swept.unswept !== 'no-hub' && (kind === 'site' || swept.unswept !== 'unlinked');
    return listed ? [[`${name} [${id}]`, sweptText(swept)]] : [];
  });
  const table = (head: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [...aligned([head, ...rows]).map((line) => `  ${line}`), ''] : [];
  const lines = [
    '',
    'Storm sweep',
    ...table(['Link', 'Minutes down'], links),
    ...table(['Site', 'Minutes cut off'], sites),
    ...sweepSummary(sweep),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
