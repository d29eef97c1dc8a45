import { encode } from 'fast-png';
import { scaleLinear } from 'd3-scale';
import { unwrapped } from '../../../base/geo.ts';
import type { LonLat } from '../../../base/geo.ts';
import { mix, round } from '../../../base/math.ts';
import type { Rings } from '../../../base/polygons.ts';
import { lengthText } from '../../../base/text.ts';
import type { Frame } from '../../../terrain/frame.ts';
import { mercatorAt } from '../../../terrain/mercator.ts';
import { reliefOf } from '../../../terrain/relief.ts';
import { pixelSizeM } from '../../../terrain/source.ts';
import type { Surface } from '../../../terrain/surface.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';

type Pair = readonly [x: number, y: number];

/** A map for paper, north up, drawn from the plan alone so that it needs no map service. */
export interface Sheet extends Frame {
  project(line: readonly LonLat[]): number[][];
  pathOf(line: readonly LonLat[]): string;
}

/** The span of a sheet that has only one place to show, in pixels of the whole world's 256. */
const LONE_SPAN = 0.05;
/** The side of the relief's pixels, in the sheet's. */
const RELIEF_CELL = 2;
const PAPER_RGB = [244, 238, 225];
const TINTS = Array.from({ length: 15 }, (_, tint) =>
  PAPER_RGB.map((paper) =>
    Math.round(mix(paper, tint > 7 ? 255 : 0, (0.45 * Math.abs(tint - 7)) / 7)),
  ),
);

export function sheetOver(places: readonly LonLat[], [width, height]: Pair, padding: Pair): Sheet {
  const world = mercatorAt(0);
  const homeLon = places[0][0];
  const pixels = unwrapped(places).map(world.toPixel);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) =>
      pixels.map((pixel) => pixel[axis]).reduce((a, b) => pick(a, b)),
    ),
  );
  const fit = Math.min(
    (width - 2 * padding[0]) / (right - left),
    (height - 2 * padding[1]) / (bottom - top),
  );
  const scale = fit < Infinity ? fit : width / LONE_SPAN;
  const [x0, y0] = [(left + right - width / scale) / 2, (top + bottom - height / scale) / 2];
  const project = (line: readonly LonLat[]): number[][] =>
    unwrapped(line, homeLon)
      .map(world.toPixel)
      .map(([x, y]) => [round((x - x0) * scale, 1), round((y - y0) * scale, 1)]);
  return {
    width,
    height,
    toLonLat: (x, y) => world.toLonLat(x0 + x / scale, y0 + y / scale),
    project,
    pathOf: (line) => `M${project(line).join('L')}`,
  };
}

export async function reliefImage(surface: Surface, sheet: Sheet): Promise<Content> {
  const [width, height] = [sheet.width, sheet.height].map((side) => Math.round(side / RELIEF_CELL));
  const rgba = await reliefOf(surface, {
    width,
    height,
    toLonLat: (x, y) => sheet.toLonLat(x * RELIEF_CELL, y * RELIEF_CELL),
  });
  if (rgba.every((value) => value === 0)) return null;
  // Shading in 15 tints of the paper takes a tenth of the bytes of a true picture.
  const data = new Uint8Array(width * height);
  for (let cell = 0; cell < data.length; cell++)
    data[cell] = Math.round(7 + ((rgba[4 * cell] > 0 ? 7 : -7) * rgba[4 * cell + 3]) / 255);
  const png = encode({ width, height, data, channels: 1, palette: TINTS }, { zlib: { level: 1 } });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''));
  return markup`<image width="${sheet.width}" height="${sheet.height}" preserveAspectRatio="none" href="data:image/png;base64,${base64}"/>`;
}

export const dustShape = ({ pathOf }: Sheet, shape: readonly Rings[]): Markup =>
  markup`<path d="${shape.flat().map(pathOf).join('')}" fill="#c47b2f" fill-opacity=".25" fill-rule="evenodd" stroke="#c47b2f"/>`;

function graticuleOf({ width, height, project, toLonLat }: Sheet): Content {
  const [[west, north], [east, south]] = [toLonLat(0, 0), toLonLat(width, height)];
  return [
    scaleLinear([west, east], [0, 1])
      .ticks(5)
      .map(
        (lon) =>
          markup`<path d="M${project([[lon, north]])[0][0]} 0V${height}"/><text x="${project([[lon, north]])[0][0] + 3}" y="11">${round(lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon, 5)}°</text>`,
      ),
    scaleLinear([south + (north - south) / 8, north - (north - south) / 12], [0, 1])
      .ticks(3)
      .map(
        (lat) =>
          markup`<path d="M0 ${project([[west, lat]])[0][1]}H${width}"/><text x="3" y="${project([[west, lat]])[0][1] - 3}">${lat}°</text>`,
      ),
  ];
}

/** The sheet with its graticule, scale and north, round what is drawn on it. */
export function sheetSvg(sheet: Sheet, title: string, relief: Content, drawing: Content): Markup {
  const { width, height } = sheet;
  const kmPerPixel = pixelSizeM(sheet, width / 2, height / 2)[0] / 1000;
  const [, barKm] = scaleLinear([0, 500 * kmPerPixel], [0, 1]).ticks(5);
  return markup`<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
<rect width="${width}" height="${height}" fill="rgb(${PAPER_RGB.join()})"/>${relief}<g class="graticule">${graticuleOf(sheet)}</g>${drawing}
<path d="M14 ${height - 19}v5h${round(barKm / kmPerPixel, 1)}v-5" fill="none" stroke="#1f2328" stroke-width="1.5"/><text class="name" x="19" y="${height - 19}">${lengthText(barKm)}</text>
<text class="name" x="${width - 30}" y="${height - 14}">N ↑</text></svg>`;
}
