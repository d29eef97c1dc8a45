import { STATUS_COLOURS } from '../../explain/legend.ts';
import type { Role } from '../../plan/lookup.ts';
import type { Palette } from './palette.ts';

export type PinName =
  | Role
  | 'fit-0'
  | 'fit-1'
  | 'fit-2'
  | 'handle'
  | 'grip'
  | 'obstruction'
  | 'shortfall'
  | 'interfered'
  | `sends-${'high' | 'low' | 'by-band' | 'both'}`
  | 'proposed'
  | 'obstacle';

/** Paths on a 28-unit square. The legend draws the same ones as SVG. */
export interface Pin {
  readonly body: string;
  readonly fill: string;
  readonly edge: string;
  readonly glyph?: string;
  readonly glyphColour?: string;
}

export const PIN_SIDE = 28;

export const ROLE_NAMES: Record<Role, string> = {
  transmitter: 'Transmitter',
  receiver: 'Receiver',
  both: 'Transmitter and receiver',
  relay: 'Relay',
  candidate: 'Candidate',
  site: 'Site',
};

const disc = (radius: number): string =>
  `M${14 - radius} 14a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
const diamond = (radius: number): string =>
  `M14 ${14 - radius}l${radius} ${radius}l${-radius} ${radius}l${-radius} ${-radius}Z`;

const UP_AND_DOWN = 'M10 12l4 -4l4 4M10 16l4 4l4 -4';

export function pinsOf({ ink, paper, relay, accent, town, dust }: Palette): Record<PinName, Pin> {
  return {
    transmitter: {
      body: disc(11),
      fill: ink,
      edge: paper,
      glyph: 'M10 10h8M14 10v9',
      glyphColour: paper,
    },
    receiver: {
      body: 'M7 4.5h14l2.5 2.5v14l-2.5 2.5h-14l-2.5 -2.5v-14Z',
      fill: paper,
      edge: ink,
      glyph: 'M11 18.5v-9h3.5a2.5 2.5 0 0 1 0 5h-3.5M14.5 14.5l3 4',
      glyphColour: ink,
    },
    both: {
      body: disc(11),
      fill: ink,
      edge: paper,
      glyph: 'M9.5 12h9l-2.5 -2.5M18.5 16h-9l2.5 2.5',
      glyphColour: paper,
    },
    relay: { body: diamond(12), fill: relay, edge: paper, glyph: disc(1), glyphColour: paper },
    candidate: { body: diamond(7), fill: paper, edge: relay },
    site: { body: disc(5.5), fill: town, edge: paper },
    'fit-0': { body: diamond(6), fill: paper, edge: town },
    'fit-1': { body: diamond(7.5), fill: STATUS_COLOURS.marginal, edge: relay },
    'fit-2': {
      body: diamond(10),
      fill: STATUS_COLOURS.good,
      edge: relay,
      glyph: 'M11 14l2.2 2.2l3.8 -4.2',
      glyphColour: '#fff',
    },
    handle: {
      body: disc(7.5),
      fill: paper,
      edge: accent,
      glyph: 'M11 14h6M14 11v6',
      glyphColour: accent,
    },
    grip: {
      body: 'M6 8h16v12h-16Z',
      fill: paper,
      edge: dust,
      glyph: 'M10 14h8M11.5 12l-2 2l2 2M16.5 12l2 2l-2 2',
      glyphColour: dust,
    },
    obstruction: {
      body: 'M14 3.5l11 19h-22Z',
      fill: STATUS_COLOURS.down,
      edge: '#fff',
      glyph: 'M14 11v4.5M14 19v.1',
      glyphColour: '#fff',
    },
    shortfall: {
      body: disc(9.5),
      fill: STATUS_COLOURS.marginal,
      edge: '#fff',
      glyph: 'M14 9v5.5M18.5 14.5h-4.5',
      glyphColour: '#1f2328',
    },
    interfered: {
      body: disc(9.5),
      fill: STATUS_COLOURS.marginal,
      edge: '#fff',
      glyph: 'M8.5 15.5l2.75 -4l2.75 5l2.75 -5l2.75 4',
      glyphColour: '#1f2328',
    },
    'sends-high': {
      body: disc(12),
      fill: ink,
      edge: paper,
      glyph: 'M9 16.5l5 -6l5 6',
      glyphColour: paper,
    },
    'sends-low': { body: disc(12), fill: paper, edge: ink, glyph: 'M9 11.5l5 6l5 -6' },
    'sends-by-band': { body: disc(12), fill: town, edge: paper, glyph: UP_AND_DOWN },
    'sends-both': {
      body: 'M2 2h24v24h-24Z',
      fill: STATUS_COLOURS.down,
      edge: '#fff',
      glyph: UP_AND_DOWN,
    },
    proposed: { body: diamond(9), fill: paper, edge: relay, glyph: disc(1), glyphColour: relay },
    obstacle: { body: 'M9 9h10v10h-10Z', fill: '#5f7f5a', edge: paper },
  };
}

export function pinImage(pin: Pin, pixelRatio: number): ImageData | undefined {
  const side = PIN_SIDE * pixelRatio;
  const pen = Object.assign(document.createElement('canvas'), {
    width: side,
    height: side,
  }).getContext('2d');
  if (!pen) return undefined;
  pen.scale(pixelRatio, pixelRatio);
  Object.assign(pen, {
    lineWidth: 2,
    lineCap: 'round',
    lineJoin: 'round',
    fillStyle: pin.fill,
    strokeStyle: pin.edge,
  });
  pen.fill(new Path2D(pin.body));
  pen.stroke(new Path2D(pin.body));
  pen.strokeStyle = pin.glyphColour ?? pin.edge;
  pen.stroke(new Path2D(pin.glyph));
  return pen.getImageData(0, 0, side, side);
}
