import { segmentLine } from '../../../analysis/budget/segments.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import type { LonLat } from '../../../base/geo.ts';
import { STATUS_COLOURS, shortfallOf } from '../../../explain/legend.ts';
import { chosenStorm, stopsOf } from '../../../plan/lookup.ts';
import { areasOf } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import type { Surface } from '../../../terrain/surface.ts';
import { markup } from '../markup.ts';
import type { Markup } from '../markup.ts';
import { dustShape, reliefImage, sheetOver, sheetSvg } from './sheet.ts';

/** The link from above. */
export async function reportMap(
  surface: Surface,
  plan: Plan,
  link: Link,
  result: LinkAnalysis,
): Promise<Markup> {
  const stops = stopsOf(plan, link);
  const sheet = sheetOver(
    stops.map((site) => site.position),
    [680, 200],
    [110, 28],
  );
  const { project, pathOf } = sheet;
  const storms = areasOf(plan, chosenStorm(plan)).map(({ shape }) => dustShape(sheet, shape));
  const segments = result.hops.flatMap((hop) =>
    hop.segments.map((segment) => {
      const d = pathOf(segmentLine(hop.path, hop.offsetKm, segment, 5));
      return markup`<path d="${d}" fill="none" stroke="#fff" stroke-width="7"/><path d="${d}" fill="none" stroke="${STATUS_COLOURS[segment.status]}" stroke-width="4" stroke-dasharray="${segment.status === 'down' ? '8 5' : 'none'}"/>`;
    }),
  );
  const label = (position: LonLat, text: string, colour: string): Markup => {
    const [[x, y]] = project([position]);
    return markup`<circle cx="${x}" cy="${y}" r="5" fill="${colour}" stroke="#fff" stroke-width="2"/><text class="name" x="${x + 9}" y="${y - 6}" fill="${colour}">${text}</text>`;
  };
  const shortfall = shortfallOf(result);
  return sheetSvg(sheet, 'Map of the link', await reliefImage(surface, sheet), [
    storms,
    segments,
    result.hops.map(
      (hop) =>
        hop.obstructed && label(hop.path.tightest.position, 'Obstruction', STATUS_COLOURS.down),
    ),
    shortfall && label(shortfall.position, shortfall.text, '#825200'),
    stops.map((site) => label(site.position, site.name, '#1f2328')),
  ]);
}
