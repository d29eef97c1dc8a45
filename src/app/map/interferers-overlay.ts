import type { Feature } from 'geojson';
import type { InterferenceCase, Reception } from '../../analysis/interference/cases.ts';
import { arc } from '../../base/geo.ts';
import { costText } from '../../explain/reception.ts';
import { hearing } from '../state/hearing.svelte.ts';
import type { Overlay } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { pathFeature, pointFeature } from './geojson.ts';
import { labelLayer } from './overlay-labels.ts';
import { paletteOf } from './palette.ts';

/** For each receiver. The tab lists them all. */
const MOST_DRAWN = 10;
const LEAST_DRAWN_DB = 0.01;

function drawn(): { reception: Reception; case: InterferenceCase }[] {
  if (hearing.opened) return [hearing.opened];
  return hearing.receptions.flatMap((reception) =>
    reception.cases
      .slice(0, MOST_DRAWN)
      .filter(({ degradationDb }) => degradationDb >= LEAST_DRAWN_DB)
      .map((each) => ({ reception, case: each })),
  );
}

function features(): Feature[] {
  const cases = drawn().sort((a, b) => b.case.degradationDb - a.case.degradationDb);
  const marked = new Set<string>();
  return cases.flatMap(
    ({ reception: { receiver }, case: { sender, degradationDb, isolationDb } }) => {
      const first = !marked.has(sender.site);
      marked.add(sender.site);
      return [
        ...(isolationDb === null
          ? [pathFeature(arc(sender.position, receiver.position, 10), { degradationDb })]
          : []),
        ...(first
          ? [
              pointFeature(sender.position, {
                degradationDb,
                label: costText(degradationDb),
              }),
            ]
          : []),
      ];
    },
  );
}

/** The transmitters that the hop in view hears, each joined to the receiver that hears it. */
export const INTERFERERS: Overlay = {
  id: 'interferers',
  features,
  layers: ({ relay, paper }) => [
    {
      id: 'rays',
      type: 'line',
      paint: {
        'line-color': relay,
        'line-width': [
          'interpolate',
          ['linear'],
          ['get', 'degradationDb'],
          0,
          1.5,
          1,
          2.5,
          10,
          3.5,
        ],
        'line-dasharray': [1.5, 1],
        // A ray often runs along another hop's path.
        'line-offset': 7,
      },
    },
    {
      id: 'senders',
      type: 'circle',
      filter: ['has', 'label'],
      paint: {
        'circle-radius': 15,
        'circle-opacity': 0,
        'circle-stroke-color': relay,
        'circle-stroke-width': 2.5,
      },
    },
    labelLayer('labels', 'label', {
      colour: relay,
      halo: paper,
      haloPx: 2,
      layout: {
        'text-variable-anchor': ['top', 'bottom', 'right', 'left'],
        'text-radial-offset': 1.6,
        'symbol-sort-key': ['-', ['get', 'degradationDb']],
      },
    }),
  ],
  legend: () =>
    drawn().length > 0
      ? [
          {
            text: 'Interferer, and what it costs alone',
            shape: 'ring',
            colour: paletteOf(preferences.dark).relay,
          },
        ]
      : [],
};
