import type { Feature } from 'geojson';
import { covers, stepAt } from '../../analysis/network/sweep-spans.ts';
import type { SweptLink } from '../../analysis/network/sweep.ts';
import { arc, unwrapped } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { pairs } from '../../base/math.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { frontCorners } from '../../plan/fronts.ts';
import { chosenStorm, stopsOf } from '../../plan/lookup.ts';
import { frontBetween, shownMotion } from '../../plan/motion.ts';
import { areasOf } from '../../plan/storm-edits.ts';
import { arrowOf, carried } from '../../plan/storm-shapes.ts';
import type { Motion, Plan } from '../../plan/types.ts';
import { doc } from '../state/document.svelte.ts';
import type { Overlay, OverlayLayer } from '../state/overlays.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { player } from '../state/sweep.svelte.ts';
import type { Swept } from '../state/sweep.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { featureCache, pathFeature, pointFeature, shapeFeature } from './geojson.ts';
import { labelLayer } from './overlay-labels.ts';
import type { Palette } from './palette.ts';
import { dustOpacity, sized } from './plan-layers.ts';

const MOST_ARROWS = 12;
const LINK_STATES = {
  up: { text: 'Up', colour: STATUS_COLOURS.good, shape: 'line' },
  slowed: { text: 'Up, with less capacity', colour: STATUS_COLOURS.marginal, shape: 'line' },
  down: { text: 'Down', colour: STATUS_COLOURS.down, shape: 'dashes' },
  dead: { text: 'Down or blocked in any weather', colour: '#8b8d93', shape: 'dashes' },
} as const;
type LinkState = keyof typeof LINK_STATES;

function stormLayers({ dust, ink, paper }: Palette): OverlayLayer[] {
  const round = { 'line-cap': 'round', 'line-join': 'round' } as const;
  return [
    {
      id: 'dust',
      type: 'fill',
      filter: ['has', 'opacity'],
      paint: { 'fill-color': dust, 'fill-opacity': ['get', 'opacity'], 'fill-outline-color': dust },
    },
    {
      id: 'arrow-casing',
      type: 'line',
      filter: ['has', 'arrow'],
      layout: round,
      paint: { 'line-color': paper, 'line-width': 6, 'line-opacity': 0.8 },
    },
    {
      id: 'arrow',
      type: 'line',
      filter: ['has', 'arrow'],
      layout: round,
      paint: { 'line-color': ink, 'line-width': 2.5 },
    },
    labelLayer('speed', 'speed', {
      colour: ink,
      halo: paper,
      haloPx: 1.6,
      layout: {
        'text-variable-anchor': ['bottom', 'top', 'left', 'right'],
        'text-radial-offset': 1.2,
      },
    }),
  ];
}

function arrowFeatures(plan: Plan, motion: Motion, km: number): Feature[] {
  return areasOf(plan, chosenStorm(plan))
    .slice(0, MOST_ARROWS)
    .flatMap((area, index) => {
      const line = arrowOf(area, motion.headingDeg, km);
      return [
        pathFeature(line, { arrow: true }),
        // A label that moves would be placed afresh in every frame, and flicker.
        ...(index === 0 && km === 0
          ? [pointFeature(line[1], { speed: `${motion.speedKmh} km/h` })]
          : []),
      ];
    });
}

export const STORM_ARROWS: Overlay = {
  id: 'storm-arrows',
  layers: stormLayers,
  features: () => arrowFeatures(doc.plan, shownMotion(doc.plan), 0),
};

/** The band that the Storm tool would make if the pointer's place were its other end. */
export const FRONT_DRAFT: Overlay = {
  id: 'front-draft',
  layers: stormLayers,
  features() {
    const [first] = tools.places;
    if (!first || !tools.cursor) return [];
    const ends = [first.position, tools.cursor];
    const corners = frontCorners(frontBetween(doc.plan, ends, tools.frontDepthKm));
    return [shapeFeature([[unwrapped([...corners, corners[0]])]], { opacity: 0.25 })];
  },
};

/** Apart from the links, since it changes in every frame and they seldom do. */
export const MOVING_STORM: Overlay = {
  id: 'sweep-storm',
  layers: stormLayers,
  veils: () => ({ storms: 'dim' }),
  features() {
    const { plan } = doc;
    const [storm, motion] = [chosenStorm(plan), player.motion];
    if (!storm) return [];
    const km = (player.minutes * motion.speedKmh) / 60;
    return [
      ...areasOf(plan, storm).map(({ shape, visibilityKm = storm.visibilityKm }) =>
        shapeFeature(carried(shape, motion.headingDeg, km), {
          opacity: dustOpacity(visibilityKm),
        }),
      ),
      ...arrowFeatures(plan, motion, km),
    ];
  },
};

function stateAt({ unswept, blocked, spans, lostMbps }: SweptLink, minutes: number): LinkState {
  if (unswept || blocked) return 'dead';
  if (covers(spans, minutes)) return 'down';
  return lostMbps && stepAt(lostMbps, minutes).value > 0 ? 'slowed' : 'up';
}

const once = featureCache();

function networkAt({ plan, sweep }: Swept, minutes: number): Feature[] {
  const course = (index: number): LonLat[] =>
    pairs(stopsOf(plan, plan.links[index])).flatMap(([from, to]) =>
      arc(from.position, to.position, 10),
    );
  return [
    ...sweep.links.map((link, index) => {
      const state = stateAt(link, minutes);
      const { colour, shape } = LINK_STATES[state];
      return once(link, state, () =>
        pathFeature(course(index), { link: link.id, state, colour, shape }),
      );
    }),
    ...sweep.sites.flatMap((site, index) =>
      covers(site.spans, minutes)
        ? once(site, 'cut', () => pointFeature(plan.sites[index].position, { site: site.id }))
        : [],
    ),
  ];
}

export const SWEPT_NETWORK: Overlay = {
  id: 'sweep',
  veils: () => (player.query.value ? { paths: 'hide' } : {}),
  layers({ paper }, legibleZoom) {
    const paint = {
      'line-color': ['get', 'colour'] as ['get', string],
      'line-width': sized(3, legibleZoom),
    };
    return [
      {
        id: 'casing',
        type: 'line',
        paint: { 'line-color': paper, 'line-width': sized(5.4, legibleZoom), 'line-opacity': 0.85 },
      },
      { id: 'up', type: 'line', filter: ['==', ['get', 'shape'], 'line'], paint },
      {
        id: 'down',
        type: 'line',
        filter: ['==', ['get', 'shape'], 'dashes'],
        paint: { ...paint, 'line-dasharray': [2, 1.2] },
      },
      {
        id: 'cut-off',
        type: 'circle',
        filter: ['has', 'site'],
        paint: {
          'circle-radius': sized(15, legibleZoom),
          'circle-color': STATUS_COLOURS.down,
          'circle-opacity': 0.18,
          'circle-stroke-color': STATUS_COLOURS.down,
          'circle-stroke-width': 2,
        },
      },
    ];
  },
  features: () => (player.query.value ? networkAt(player.query.value, player.minutes) : []),
  onclick({ link, site }) {
    if (typeof link === 'string') selection.pickLink(link);
    else if (typeof site === 'string') selection.pickSite(site);
  },
  legend() {
    const sweep = player.query.value?.sweep;
    if (!sweep) return [];
    const { up, slowed, down, dead } = LINK_STATES;
    return [
      up,
      slowed,
      down,
      ...(sweep.links.some(({ unswept, blocked }) => unswept || blocked) ? [dead] : []),
      ...(sweep.siteMinutes === null
        ? []
        : [{ text: 'Cut off', colour: STATUS_COLOURS.down, shape: 'ring' } as const]),
    ];
  },
};
