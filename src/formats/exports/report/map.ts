import { encode } from 'fast-png';
import { scaleLinear } from 'd3-scale';
import { segmentLine } from '../../../analysis/budget/segments.ts';
import type { LinkAnalysis } from '../../../analysis/link/link.ts';
import { unwrapped } from '../../../base/geo.ts';
import type { LonLat } from '../../../base/geo.ts';
import { round } from '../../../base/math.ts';
import { lengthText } from '../../../base/text.ts';
import { STATUS_COLOURS, shortfallOf } from '../../../explain/legend.ts';
import { chosenStorm, stopsOf } from '../../../plan/lookup.ts';
import { areasOf } from '../../../plan/storm-edits.ts';
import type { Link, Plan } from '../../../plan/types.ts';
import type { Frame } from '../../../terrain/frame.ts';
import { mercatorAt } from '../../../terrain/mercator.ts';
import { reliefOf } from '../../../terrain/relief.ts';
import { pixelSizeM } from '../../../terrain/source.ts';
import type { Surface } from '../../../terrain/surface.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';

const [WIDTH, HEIGHT] = [680, 250];
const PADDING = [110, 32];

async function reliefImage(surface: Surface, frame: Frame): Promise<Content> {
  const data = await reliefOf(surface, frame);
  if (data.every((value) => value === 0)) return null;
  const base64 = btoa(
    Array.from(encode({ width: WIDTH, height: HEIGHT, data }), (byte) =>
      String.fromCharCode(byte),
    ).join(''),
  );
  return markup`<image width="${WIDTH}" height="${HEIGHT}" opacity=".45" href="data:image/png;base64,${base64}"/>`;
}

/** The link from above, north up, drawn from the plan alone so that it needs no map service. */
export async function reportMap(
  surface: Surface,
  plan: Plan,
  link: Link,
  result: LinkAnalysis,
): Promise<Markup> {
  const stops = stopsOf(plan, link);
  const world = mercatorAt(0);
  const homeLon = stops[0].position[0];
  const pixels = unwrapped(stops.map((site) => site.position)).map(world.toPixel);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => pick(...pixels.map((pixel) => pixel[axis]))),
  );
  const scale = Math.min(
    (WIDTH - 2 * PADDING[0]) / (right - left),
    (HEIGHT - 2 * PADDING[1]) / (bottom - top),
  );
  const [x0, y0] = [(left + right - WIDTH / scale) / 2, (top + bottom - HEIGHT / scale) / 2];
  const frame: Frame = {
    width: WIDTH,
    height: HEIGHT,
    toLonLat: (x, y) => world.toLonLat(x0 + x / scale, y0 + y / scale),
  };
  const project = (line: readonly LonLat[]): number[][] =>
    unwrapped(line, homeLon)
      .map(world.toPixel)
      .map(([x, y]) => [round((x - x0) * scale, 1), round((y - y0) * scale, 1)]);
  const pathOf = (line: readonly LonLat[]): string => `M${project(line).join('L')}`;

  const [[west, north], [east, south]] = [frame.toLonLat(0, 0), frame.toLonLat(WIDTH, HEIGHT)];
  const graticule = [
    scaleLinear([west, east], [0, 1])
      .ticks(5)
      .map(
        (lon) =>
          markup`<path d="M${project([[lon, north]])[0][0]} 0V${HEIGHT}"/><text x="${project([[lon, north]])[0][0] + 3}" y="11">${round(lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon, 5)}°</text>`,
      ),
    scaleLinear([south + (north - south) / 8, north - (north - south) / 12], [0, 1])
      .ticks(3)
      .map(
        (lat) =>
          markup`<path d="M0 ${project([[west, lat]])[0][1]}H${WIDTH}"/><text x="3" y="${project([[west, lat]])[0][1] - 3}">${lat}°</text>`,
      ),
  ];
  const storms = areasOf(plan, chosenStorm(plan)).map(
    ({ shape }) =>
      markup`<path d="${shape.flat().map(pathOf).join('')}" fill="#c47b2f" fill-opacity=".25" fill-rule="evenodd" stroke="#c47b2f"/>`,
  );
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
  const kmPerPixel = pixelSizeM(frame, WIDTH / 2, HEIGHT / 2)[0] / 1000;
  const [, barKm] = scaleLinear([0, 500 * kmPerPixel], [0, 1]).ticks(5);
  return markup`<svg class="map" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Map of the link">
<rect width="${WIDTH}" height="${HEIGHT}" fill="#f4eee1"/>${await reliefImage(surface, frame)}<g class="graticule">${graticule}</g>${storms}${segments}
${result.hops.map((hop) => hop.obstructed && label(hop.path.tightest.position, 'Obstruction', STATUS_COLOURS.down))}${shortfall && label(shortfall.position, shortfall.text, '#825200')}${stops.map((site) => label(site.position, site.name, '#1f2328'))}
<path d="M14 ${HEIGHT - 19}v5h${round(barKm / kmPerPixel, 1)}v-5" fill="none" stroke="#1f2328" stroke-width="1.5"/><text class="name" x="19" y="${HEIGHT - 19}">${lengthText(barKm)}</text>
<text class="name" x="${WIDTH - 30}" y="${HEIGHT - 14}">N ↑</text></svg>`;
}
