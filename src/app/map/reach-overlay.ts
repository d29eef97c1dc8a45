import type { Feature } from 'geojson';
import type { SiteState } from '../../analysis/network/service.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import type { Site } from '../../plan/types.ts';
import { network } from '../state/network.svelte.ts';
import { overlays } from '../state/overlays.svelte.ts';
import type { LegendKey, Overlay, OverlayLayer } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { featureCache, pointFeature } from './geojson.ts';
import { paletteOf } from './palette.ts';
import type { Palette } from './palette.ts';
import { sized } from './plan-layers.ts';

type Fault = Exclude<SiteState, 'served'>;

const FAULTS: readonly Fault[] = ['cutOff', 'unreachable', 'unlinked'];
/** They differ in weight as well as in colour. */
const RINGS = {
  cutOff: { text: 'Cut off by this storm', radius: 15, width: 2, fill: 0.25 },
  unreachable: { text: 'Never reachable', radius: 14, width: 3.5, fill: 0 },
  unlinked: { text: 'In no link', radius: 10, width: 1, fill: 0 },
};

const colourOf = (fault: Fault, { ink, town }: Palette): string =>
  ({ cutOff: STATUS_COLOURS.down, unreachable: ink, unlinked: town })[fault];

const once = featureCache();

const ringOf = (site: Site, fault: Fault): Feature =>
  once(site, fault, () => pointFeature(site.position, { fault }));

/** Beside one link, only what the storm does is worth a mark. */
function sitesWith(fault: Fault): readonly Site[] {
  return fault === 'cutOff' || selection.scope === 'network' ? (network.reach?.[fault] ?? []) : [];
}

/** Rings round the sites that have no route to the hub, for any overlay to draw. */
export const faultRings = {
  layers: (palette: Palette, legibleZoom: number): OverlayLayer[] =>
    FAULTS.map((fault) => ({
      id: fault,
      type: 'circle',
      filter: ['==', ['get', 'fault'], fault],
      paint: {
        'circle-radius': sized(RINGS[fault].radius, legibleZoom),
        'circle-color': colourOf(fault, palette),
        'circle-opacity': RINGS[fault].fill,
        'circle-stroke-color': colourOf(fault, palette),
        'circle-stroke-width': sized(RINGS[fault].width, legibleZoom),
      },
    })),
  features: (): Feature[] =>
    FAULTS.flatMap((fault) => sitesWith(fault).map((site) => ringOf(site, fault))),
  legend: (): LegendKey[] =>
    FAULTS.filter((fault) => sitesWith(fault).length > 0).map((fault) => ({
      text: RINGS[fault].text,
      shape: 'ring',
      colour: colourOf(fault, paletteOf(preferences.dark)),
      widthPx: RINGS[fault].width,
    })),
};

/** The rings tell of the ordinary paths, and go when those do. */
export const REACH_OVERLAY: Overlay = {
  id: 'reach',
  layers: faultRings.layers,
  features: () => (overlays.paths ? [] : faultRings.features()),
  legend: () => (overlays.paths ? [] : faultRings.legend()),
};
