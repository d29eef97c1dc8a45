import type { ExpressionSpecification as Expression, LineLayerSpecification } from 'maplibre-gl';
import { criticalHops } from '../../analysis/network/service.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { network } from '../state/network.svelte.ts';
import type { LegendKey, Overlay, OverlayLayer } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { labelLayer } from './overlay-labels.ts';
import { paletteOf } from './palette.ts';
import type { Palette } from './palette.ts';
import { sized } from './plan-layers.ts';
import { faultRings } from './reach-overlay.ts';
import { serviceFeatures, strokesOf } from './service-features.ts';
import type { Colouring, Stroke } from './service-features.ts';

const coloursOf = ({ ink, town, relay }: Palette): Record<Stroke, string> => ({
  met: STATUS_COLOURS.good,
  missed: STATUS_COLOURS.marginal,
  unknown: relay,
  spare: town,
  down: STATUS_COLOURS.down,
  dead: ink,
});

function layersOf(palette: Palette, legibleZoom: number): OverlayLayer[] {
  const { ink, paper, accent } = palette;
  const colour = [
    'match',
    ['get', 'kind'],
    ...Object.entries(coloursOf(palette)).flat(),
    ink,
  ] as unknown as Expression;
  const among = (type: string, kinds: string[]): Expression => [
    'all',
    ['==', ['geometry-type'], type],
    ['in', ['get', 'kind'], ['literal', kinds]],
  ];
  const line = (
    id: string,
    kinds: string[],
    width: number,
    paint?: LineLayerSpecification['paint'],
  ): OverlayLayer => ({
    id,
    type: 'line',
    filter: among('LineString', kinds),
    paint: { 'line-color': colour, 'line-width': sized(width, legibleZoom), ...paint },
  });
  // Round a pin where there is room for one, and else a dot that leaves the routes in sight.
  const discRadius: Expression | number =
    legibleZoom > 0
      ? ['interpolate', ['linear'], ['zoom'], legibleZoom - 2, 2, legibleZoom, 11]
      : 13.5;
  const grades = ['met', 'missed', 'unknown'];
  return [
    line('route', ['route'], 0, { 'line-color': accent, 'line-width': 18, 'line-opacity': 0.4 }),
    line('critical', ['critical'], 0, {
      'line-color': ink,
      'line-width': 1.5,
      'line-gap-width': 7,
    }),
    line('spare', ['spare'], 1.5),
    line('faults', ['down', 'dead'], 2.5, { 'line-dasharray': [2, 1.2] }),
    line('hops', grades, 3.5),
    {
      id: 'sites',
      type: 'circle',
      filter: among('Point', grades),
      paint: {
        'circle-color': colour,
        'circle-radius': discRadius,
      },
    },
    ...faultRings.layers(palette, legibleZoom),
    labelLayer('labels', 'label', {
      colour: ink,
      halo: paper,
      haloPx: 2,
      layout: {
        'text-max-width': 24,
        'text-variable-anchor': ['bottom', 'top', 'left', 'right'],
        'text-radial-offset': 0.7,
        'symbol-sort-key': ['get', 'rank'],
      },
    }),
  ];
}

function strokeNames(
  colouring: Colouring,
  targetPct: number,
  anyTraffic: boolean,
): Record<Stroke, string> {
  return {
    ...(colouring === 'year'
      ? {
          met: `Route meets ${targetPct} %`,
          missed: `Route misses ${targetPct} %`,
          unknown: 'Year unknown',
        }
      : {
          met: anyTraffic ? 'Route carries its traffic' : 'Route in use',
          missed: 'Behind an overloaded hop',
          unknown: 'Capacity unknown',
        }),
    spare: 'On no route in use',
    down: 'Down in this storm',
    dead: 'Blocked, or always down',
  };
}

/** Each site's service, in place of the paths' margins. */
export function serviceOverlay(colouring: () => Colouring): Overlay {
  return {
    id: 'service',
    layers: layersOf,
    veils: () => ({ paths: 'hide' }),
    onclick({ link, hop }) {
      if (typeof link === 'string') selection.pickLink(link, Number(hop));
    },
    features() {
      const { service } = network;
      if (!service) return [];
      const chosen = service.sites.find(({ site }) => site.id === selection.site?.id);
      return [
        ...serviceFeatures(service, strokesOf(service, colouring()), colouring(), chosen),
        ...faultRings.features(),
      ];
    },
    legend() {
      const { service } = network;
      if (!service) return [];
      const palette = paletteOf(preferences.dark);
      const drawn = new Set(strokesOf(service, colouring()).values());
      const anyTraffic = service.sites.some(({ site }) => site.demandMbps);
      const names = strokeNames(colouring(), service.plan.availabilityTargetPct, anyTraffic);
      const strokes = (Object.keys(names) as Stroke[]).filter((stroke) => drawn.has(stroke));
      const critical: LegendKey = {
        text: 'Its loss cuts off the most',
        shape: 'rails',
        colour: palette.ink,
      };
      return [
        ...strokes.map((stroke): LegendKey => ({
          text: names[stroke],
          shape: stroke === 'down' || stroke === 'dead' ? 'dashes' : 'line',
          colour: coloursOf(palette)[stroke],
          widthPx: stroke === 'spare' ? 1.5 : 3,
        })),
        ...(criticalHops(service).length > 0 ? [critical] : []),
        ...faultRings.legend(),
      ];
    },
  };
}
