import type { Feature } from 'geojson';
import type { ExpressionSpecification as Expression, LineLayerSpecification } from 'maplibre-gl';
import { arc } from '../../base/geo.ts';
import { count } from '../../base/text.ts';
import { halvesOf, polarisationSign } from '../../explain/channel-use.ts';
import type { TunedHop, UsedChannel } from '../../explain/channel-use.ts';
import { CHANNEL_COLOURS, LOCKED_TEXT, channelColour } from '../../explain/legend.ts';
import type { Site } from '../../plan/types.ts';
import type { LegendKey, Overlay, OverlayLayer } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { pathFeature, pointFeature } from './geojson.ts';
import { BOLD_FONT, paletteOf } from './palette.ts';
import type { Palette } from './palette.ts';
import { isKind, sized } from './plan-layers.ts';

const MARKS = {
  'sends-high': 'Sends high',
  'sends-low': 'Sends low',
  'sends-by-band': 'Differs by band',
  'sends-both': 'Both halves of a band',
};
type Mark = keyof typeof MARKS;

function marksOf(hops: readonly TunedHop[]): [Site, Mark][] {
  return [...halvesOf(hops)].map(([site, byBand]) => {
    const halves = new Set(byBand.values());
    return [
      site,
      halves.has('both')
        ? 'sends-both'
        : halves.size > 1
          ? 'sends-by-band'
          : `sends-${[...halves][0]}`,
    ];
  });
}

function layersOf({ ink, paper, town }: Palette, legibleZoom: number): OverlayLayer[] {
  const line = (
    id: string,
    filter: Expression,
    width: number,
    paint: LineLayerSpecification['paint'],
  ): OverlayLayer => ({
    id,
    type: 'line',
    filter,
    paint: { 'line-width': sized(width, legibleZoom), ...paint },
  });
  const tuned: Expression = ['has', 'colour'];
  return [
    line('aside', isKind('aside'), 1, { 'line-color': town, 'line-opacity': 0.5 }),
    line('untuned', isKind('untuned'), 2, { 'line-color': town, 'line-dasharray': [1, 1.5] }),
    line('casing', tuned, 6.5, { 'line-color': paper, 'line-opacity': 0.85 }),
    line('hops', tuned, 4, { 'line-color': ['get', 'colour'] }),
    line('locked', isKind('locked'), 1.5, { 'line-color': paper }),
    {
      id: 'labels',
      type: 'symbol',
      filter: ['has', 'label'],
      layout: {
        'symbol-placement': 'line-center',
        'text-field': ['get', 'label'],
        'text-font': BOLD_FONT,
        'text-size': 10.5,
        'text-offset': [0, -0.9],
        'text-padding': 0,
      },
      paint: { 'text-color': ink, 'text-halo-color': paper, 'text-halo-width': 1.6 },
    },
    {
      id: 'halves',
      // Farther out they would hide the hops.
      minzoom: Math.max(0, legibleZoom - 2),
      type: 'symbol',
      filter: ['has', 'pin'],
      layout: {
        'icon-image': ['get', 'pin'],
        'icon-size':
          legibleZoom > 0
            ? ['interpolate', ['linear'], ['zoom'], legibleZoom - 2, 0.35, legibleZoom, 0.75]
            : 0.9,
        'icon-allow-overlap': true,
        'icon-ignore-placement': true,
      },
    },
  ];
}

function lineOf(
  { link, hop, sites, channel, locked, polarisation }: TunedHop,
  picked: boolean,
): Feature {
  const look: Record<string, string> = !picked
    ? { kind: 'aside' }
    : !channel
      ? { kind: 'untuned' }
      : {
          kind: locked ? 'locked' : 'own',
          colour: channelColour(channel.index),
          label: `${channel.centresMhz[0]} ${polarisationSign(polarisation)}`,
        };
  return pathFeature(arc(sites[0].position, sites[1].position, 10), { link, hop, ...look });
}

function channelKeys(channels: readonly UsedChannel[]): LegendKey[] {
  const colours = new Set(channels.map(({ index }) => channelColour(index)));
  if (colours.size < channels.length)
    return [
      {
        text: `${count(channels.length, 'channel')}: see the labels`,
        shape: 'line',
        colour: CHANNEL_COLOURS[0],
      },
    ];
  const lows = channels.map(({ centresMhz }) => centresMhz[0]);
  return channels.map(({ index, centresMhz, widthMhz }, at) => {
    const twin = lows.some((mhz, other) => other !== at && mhz === centresMhz[0]);
    return {
      text: twin
        ? `${centresMhz.join(' / ')} MHz, ${widthMhz ?? '?'} wide`
        : `${centresMhz[0]} MHz`,
      shape: 'line',
      colour: channelColour(index),
      widthPx: 4,
    };
  });
}

/** The picked hops in their channels' colours, labelled with the lower centre, and each site's half. */
export function channelsOverlay(
  all: () => readonly TunedHop[],
  picked: () => readonly TunedHop[],
): Overlay {
  return {
    id: 'channels',
    layers: layersOf,
    veils: () => ({ paths: 'hide' }),
    onclick({ link, hop }) {
      if (typeof link === 'string') selection.pickLink(link, Number(hop));
    },
    features() {
      const chosen = new Set(picked());
      return [
        ...all().map((hop) => lineOf(hop, chosen.has(hop))),
        ...marksOf(picked()).map(([site, pin]) => pointFeature(site.position, { pin })),
      ];
    },
    legend() {
      const [hops, { town }] = [picked(), paletteOf(preferences.dark)];
      const marks = new Set(marksOf(hops).map(([, mark]) => mark));
      const channels = [...new Set(hops.flatMap((hop) => hop.channel ?? []))];
      const keys: (LegendKey | false)[] = [
        ...channelKeys(channels.sort((a, b) => a.index - b.index)),
        hops.some((hop) => !hop.channel) && {
          text: 'No channel',
          shape: 'dashes',
          colour: town,
          widthPx: 2,
        },
        hops.some((hop) => hop.locked && hop.channel) && {
          text: LOCKED_TEXT,
          shape: 'rails',
          colour: town,
        },
        ...(Object.keys(MARKS) as Mark[]).map((pin) => marks.has(pin) && { text: MARKS[pin], pin }),
      ];
      return keys.filter((key) => key !== false);
    },
  };
}
