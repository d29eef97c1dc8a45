import { arc } from '../../base/geo.ts';
import type { NetworkDesign } from '../../design/network/design.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { siteOf } from '../../plan/lookup.ts';
import type { Overlay } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { pathFeature, pointFeature } from './geojson.ts';
import { paletteOf } from './palette.ts';
import { isKind } from './plan-layers.ts';

/** The links that a design would add, the sites that it leaves out, and relays that would join those. */
export function designOverlay({ plan, links, unjoined }: NetworkDesign): Overlay {
  const at = (id: string): readonly [number, number] => siteOf(plan, id).position;
  const relays = unjoined.flatMap((each) => each.relays ?? []);
  const features = [
    ...links.map(({ from, to }) => pathFeature(arc(at(from), at(to), 10), { kind: 'link' })),
    ...unjoined.map(({ id }) => pointFeature(at(id), { kind: 'unjoined' })),
    ...relays.map(({ position }) => pointFeature(position, { kind: 'relay' })),
  ];
  return {
    id: 'design',
    features: () => features,
    veils: () => ({ paths: 'dim' }),
    layers: ({ relay, paper }) => [
      {
        id: 'casing',
        type: 'line',
        filter: isKind('link'),
        paint: { 'line-color': paper, 'line-width': 5.5, 'line-opacity': 0.8 },
      },
      {
        id: 'links',
        type: 'line',
        filter: isKind('link'),
        paint: { 'line-color': relay, 'line-width': 3 },
      },
      {
        id: 'unjoined',
        type: 'circle',
        filter: isKind('unjoined'),
        paint: {
          'circle-radius': 16,
          'circle-opacity': 0,
          'circle-stroke-color': STATUS_COLOURS.down,
          'circle-stroke-width': 2.5,
        },
      },
      {
        id: 'relays',
        type: 'symbol',
        filter: isKind('relay'),
        layout: { 'icon-image': 'proposed', 'icon-allow-overlap': true },
      },
    ],
    legend: () => [
      ...(links.length > 0
        ? [
            {
              text: 'Proposed link',
              shape: 'line',
              colour: paletteOf(preferences.dark).relay,
            } as const,
          ]
        : []),
      ...(unjoined.length > 0
        ? [{ text: 'Not joined', shape: 'ring', colour: STATUS_COLOURS.down } as const]
        : []),
      ...(relays.length > 0
        ? [{ text: 'Relay that would join it', pin: 'proposed' } as const]
        : []),
    ],
  };
}
