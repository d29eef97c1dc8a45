import type {
  ExpressionSpecification as Expression,
  LayerSpecification as Layer,
  LineLayerSpecification,
  SymbolLayerSpecification,
} from 'maplibre-gl';
import { clamp } from '../../base/math.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { LABEL_SIDES } from './label-sides.ts';
import { BOLD_FONT, FONT } from './palette.ts';
import type { Palette } from './palette.ts';

/** The link in focus has sources of its own, so that dragging it leaves the network's untouched. */
export const PLAN_SOURCES = [
  'areas',
  'paths',
  'sites',
  'focus-paths',
  'focus-sites',
  'marks',
  'sketch',
] as const;
export type PlanSource = (typeof PLAN_SOURCES)[number];
export const PATH_LAYERS = ['focus-paths-casing', 'paths-casing'];

export const isKind = (kind: string): Expression => ['==', ['get', 'kind'], kind];
const statusColour = [
  'match',
  ['get', 'status'],
  ...Object.entries(STATUS_COLOURS).flat(),
  '#888',
] as unknown as Expression;

/** A label goes to the `side` that its feature asks for and, with no room there, to the next. */
const labelSides = [
  ...['match', ['coalesce', ['get', 'side'], 0]],
  ...LABEL_SIDES.flatMap((_, side) => [
    side,
    [
      'literal',
      [...LABEL_SIDES.slice(side), ...LABEL_SIDES.slice(0, side)].flatMap(
        ({ anchor, offsetEm }) => [anchor, offsetEm],
      ),
    ],
  ]),
  ['literal', ['center', [0, 0]]],
] as unknown as Expression;

/** Lines thin out as the map zooms away from the point where a crowded plan is legible. */
export const sized = (size: number, legibleZoom: number): Expression | number =>
  legibleZoom > 0
    ? ['interpolate', ['linear'], ['zoom'], legibleZoom - 2, size * 0.4, legibleZoom + 0.5, size]
    : size;

/** Thicker dust hides more of the map. */
export const dustOpacity = (visibilityKm: number): number =>
  clamp(0.2 - 0.1 * Math.log10(visibilityKm), 0.12, 0.42);

function line(
  id: string,
  source: PlanSource,
  filter: Expression,
  paint: LineLayerSpecification['paint'],
): Layer {
  return { id, source, type: 'line', filter, layout: { 'line-join': 'round' }, paint };
}

function pathLayers(
  source: PlanSource,
  { paper, town }: Palette,
  width: number,
  legibleZoom = 0,
): Layer[] {
  const flag: Expression = [
    'case',
    ['get', 'obstructed'],
    STATUS_COLOURS.down,
    STATUS_COLOURS.marginal,
  ];
  const isFlagged: Expression = ['any', ['get', 'obstructed'], ['get', 'short']];
  const colour: Expression = ['case', ['get', 'locked'], town, statusColour];
  // Where there is no room to flag a hop, all of it takes the flag's colour.
  const flagged: Expression = ['case', isFlagged, flag, colour];
  const paint: LineLayerSpecification['paint'] = {
    'line-color': legibleZoom > 0 ? ['step', ['zoom'], flagged, legibleZoom, colour] : colour,
    'line-width': sized(width, legibleZoom),
    'line-opacity': ['case', ['get', 'faint'], 0.3, 1],
  };
  const casing = sized(1.8 * width, legibleZoom);
  const down: Expression = ['==', ['get', 'status'], 'down'];
  const outline = {
    'line-color': flag,
    'line-opacity': 1,
    'line-width': 0.5 * width,
    'line-gap-width': casing,
    'line-dasharray': [1, 1.5],
  };
  return [
    line(`${source}-casing`, source, isKind('segment'), {
      'line-color': paper,
      'line-width': casing,
      'line-opacity': 0.85,
    }),
    {
      ...line(`${source}-obstructed`, source, ['all', isKind('segment'), isFlagged], outline),
      minzoom: legibleZoom,
    },
    line(`${source}-up`, source, ['all', isKind('segment'), ['!', down]], paint),
    line(`${source}-down`, source, ['all', isKind('segment'), down], {
      ...paint,
      'line-dasharray': [2, 1.2],
    }),
    // Hollow as well as grey, so that it does not rest on colour.
    line(`${source}-locked`, source, ['all', isKind('segment'), ['get', 'locked']], {
      'line-color': paper,
      'line-width': sized(width / 3, legibleZoom),
      'line-opacity': 1,
    }),
  ];
}

function pins(source: PlanSource, size: number, minzoom = 0): Layer {
  const layout: SymbolLayerSpecification['layout'] = {
    'icon-image': ['get', 'pin'],
    'icon-size': size,
    'icon-allow-overlap': true,
    'icon-padding': 0,
  };
  return { id: `${source}-pins`, source, type: 'symbol', minzoom, filter: ['has', 'pin'], layout };
}

function dots({ ink, relay }: Palette, legibleZoom: number): Layer {
  const colour: Expression = [
    'match',
    ['get', 'pin'],
    'fit-2',
    STATUS_COLOURS.good,
    'fit-1',
    STATUS_COLOURS.marginal,
    ['relay', 'candidate'],
    relay,
    ink,
  ];
  const paint = {
    'circle-color': colour,
    'circle-radius': sized(3, legibleZoom),
    'circle-opacity': 0.8,
  };
  return { id: 'sites-dots', source: 'sites', type: 'circle', maxzoom: legibleZoom || 0.01, paint };
}

function labels(
  source: PlanSource,
  { ink, paper }: Palette,
  minzoom = 0,
): SymbolLayerSpecification {
  return {
    id: `${source}-labels`,
    source,
    type: 'symbol',
    minzoom,
    filter: ['has', 'label'],
    layout: {
      'text-field': [
        'format',
        ['get', 'label'],
        { 'text-font': ['literal', BOLD_FONT] },
        ['coalesce', ['get', 'detail'], ''],
        { 'font-scale': 0.9 },
      ],
      'text-font': FONT,
      'text-size': source.startsWith('focus') ? 13 : 11.5,
      'text-variable-anchor-offset': labelSides,
      'text-justify': 'auto',
      'text-max-width': 14,
      'symbol-sort-key': ['coalesce', ['get', 'rank'], 0],
    },
    paint: {
      'text-color': ink,
      'text-halo-color': paper,
      'text-halo-width': source.startsWith('focus') ? 2.2 : 1.6,
    },
  };
}

/** Everything drawn over the base map, from the bottom up. */
export function planLayers(palette: Palette, legibleZoom: number): Layer[] {
  const { dust, town, accent, relay, paper } = palette;
  const areaColour: Expression = ['case', isKind('storm-area'), dust, town];
  const ring = (kind: string, colour: string, radius: Expression | number): Layer => ({
    id: kind,
    source: 'marks',
    type: 'circle',
    filter: isKind(kind),
    paint: {
      'circle-radius': radius,
      'circle-color': colour,
      'circle-opacity': 0.18,
      'circle-stroke-color': colour,
      'circle-stroke-width': 2,
    },
  });
  return [
    {
      id: 'relief',
      type: 'raster',
      source: 'relief',
      paint: { 'raster-opacity': palette.reliefOpacity, 'raster-fade-duration': 0 },
    },
    { id: 'coverage', type: 'raster', source: 'coverage', paint: { 'raster-fade-duration': 0 } },
    line('file-outlines', 'areas', isKind('file'), {
      'line-color': town,
      'line-width': 1,
      'line-dasharray': [5, 3],
    }),
    {
      id: 'area-fills',
      type: 'fill',
      source: 'areas',
      filter: ['==', ['geometry-type'], 'Polygon'],
      paint: { 'fill-color': areaColour, 'fill-opacity': ['get', 'opacity'] },
    },
    line('area-edges', 'areas', ['==', ['geometry-type'], 'Polygon'], {
      'line-color': areaColour,
      'line-width': ['case', ['get', 'selected'], 3, 1.5],
    }),
    ...pathLayers('paths', palette, 3, legibleZoom),
    dots(palette, legibleZoom),
    line('other-routes', 'sketch', isKind('route'), {
      'line-color': relay,
      'line-width': 2,
      'line-opacity': 0.7,
      'line-dasharray': [1, 1.5],
    }),
    ...pathLayers('focus-paths', palette, 5),
    line('gap', 'sketch', isKind('gap'), {
      'line-color': STATUS_COLOURS.down,
      'line-width': 18,
      'line-opacity': 0.25,
    }),
    line('drawing', 'sketch', isKind('drawing'), {
      'line-color': accent,
      'line-width': 2,
      'line-dasharray': [2, 1.5],
    }),
    ring('selected', accent, 18),
    labels('sites', palette, legibleZoom && legibleZoom + 0.5),
    // What lies higher is placed first, so labels keep off every pin and the link in focus has first choice.
    labels('areas', palette),
    labels('focus-paths', palette),
    labels('focus-sites', palette),
    pins('paths', 0.7, legibleZoom && legibleZoom + 1),
    pins('sites', 0.75, legibleZoom),
    labels('marks', palette),
    pins('marks', 1),
    pins('focus-paths', 1),
    pins('focus-sites', 1),
    pins('sketch', 1),
    {
      id: 'hover',
      source: 'sketch',
      type: 'circle',
      filter: isKind('dot'),
      paint: {
        'circle-radius': 5,
        'circle-color': accent,
        'circle-stroke-color': paper,
        'circle-stroke-width': 2,
      },
    },
  ];
}
