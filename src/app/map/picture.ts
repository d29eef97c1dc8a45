import type { Map as MapLibre } from 'maplibre-gl';
import { distanceKm } from '../../base/geo.ts';
import { lengthText } from '../../base/text.ts';
import { STATUS_COLOURS, legendOf } from '../../explain/legend.ts';
import { chosenStorm } from '../../plan/lookup.ts';
import { stormLabel } from '../../plan/storm-edits.ts';
import type { Plan } from '../../plan/types.ts';
import type { LegendKey } from '../state/overlays.svelte.ts';
import type { Palette } from './palette.ts';
import { pinImage, pinsOf } from './pins.ts';

const [FOOT_PX, ROW_PX, KEY_PX] = [92, 22, 180];
const LEAST_WIDTH_PX = 720;
const KEY_SHAPES: Partial<Record<string, string>> = {
  rails: 'm0 -3h26m0 6h-26',
  ring: 'm6 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0',
};

/** The map as it is shown, over a strip with its title, legend, scale and credits. `keys` take the margins' place. */
export async function mapPicture(
  map: MapLibre,
  plan: Plan,
  palette: Palette,
  credits: string,
  keys?: readonly LegendKey[],
): Promise<Blob> {
  const source = map.getCanvas();
  const ratio = source.width / source.clientWidth;
  const [width, height] = [Math.max(source.clientWidth, LEAST_WIDTH_PX), source.clientHeight];
  const perRow = Math.floor((width - 28) / KEY_PX);
  const morePx = ROW_PX * Math.max(0, Math.ceil((keys?.length ?? 0) / perRow) - 1);
  const canvas = new OffscreenCanvas(
    Math.round(width * ratio),
    Math.round((height + FOOT_PX + morePx) * ratio),
  );
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw a picture.');
  pen.scale(ratio, ratio);
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, width, height + FOOT_PX + morePx);
  // WebGL keeps its picture only until the frame is shown.
  await new Promise<void>((drawn) => {
    map.once('render', () =>
      drawn(pen.drawImage(source, (width - source.clientWidth) / 2, 0, source.clientWidth, height)),
    );
    map.triggerRepaint();
  });

  const write = (
    text: string,
    x: number,
    y: number,
    font: string,
    room = width - x - 14,
  ): number => {
    Object.assign(pen, { font: `${font} "Inter Variable", sans-serif`, fillStyle: palette.ink });
    pen.fillText(text, x, height + y, room);
    return x + pen.measureText(text).width;
  };
  const rule = (x: number, y: number, length: number, colour: string, dashed = false): void => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 4 });
    pen.setLineDash(dashed ? [7, 4] : []);
    pen.stroke(new Path2D(`M${x} ${height + y}h${length}`));
  };
  write(
    `${plan.name} · ${stormLabel(chosenStorm(plan))} · method ${plan.method}`,
    14,
    25,
    '600 15px',
    width - 190,
  );
  for (const [index, key] of (keys ?? []).entries()) {
    const [x, y] = [14 + KEY_PX * (index % perRow), 48 + ROW_PX * Math.floor(index / perRow)];
    const pin = 'pin' in key && pinImage(pinsOf(palette)[key.pin], 2);
    if (pin) pen.drawImage(await createImageBitmap(pin), x + 3, height + y - 10, 20, 20);
    if ('shape' in key) {
      Object.assign(pen, {
        strokeStyle: key.colour,
        lineWidth: key.widthPx ?? (key.shape === 'line' ? 4 : 2),
      });
      pen.setLineDash(key.shape === 'dashes' ? [5, 3] : []);
      pen.stroke(new Path2D(`M${x} ${height + y}${KEY_SHAPES[key.shape] ?? 'h26'}`));
    }
    write(key.text, x + 32, y + 4, '12px', KEY_PX - 38);
  }
  (keys ? [] : legendOf(plan.targetMarginDb)).reduce((x, { status, range }) => {
    rule(x, 48, 26, STATUS_COLOURS[status], status === 'down');
    return write(`${status}: ${range}`, x + 32, 52, '12px') + 18;
  }, 14);
  write(credits, 14, 78 + morePx, '10px');

  const [left, right] = [0, 100].map((x) => map.unproject([x, height / 2]).toArray());
  const kmPer100Px = distanceKm(left, right);
  const barKm = Number(kmPer100Px.toPrecision(1));
  rule(width - 165, 30, (100 * barKm) / kmPer100Px, palette.ink);
  write(lengthText(barKm), width - 165, 22, '12px');
  return canvas.convertToBlob({ type: 'image/png' });
}
