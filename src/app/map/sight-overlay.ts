import { arc } from '../../base/geo.ts';
import type { Site } from '../../plan/types.ts';
import type { Overlay } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { pathFeature } from './geojson.ts';
import { paletteOf } from './palette.ts';

export interface Seen {
  readonly other: Site;
  readonly distanceKm: number;
  readonly checked: boolean;
}

/** A line to each site that one site sees. A click on it calls `onlink`. */
export function sightOverlay(
  site: Site,
  seen: readonly Seen[],
  onlink: (id: string) => void,
): Overlay {
  const features = seen.map(({ other, checked }) =>
    pathFeature(arc(site.position, other.position, 10), { other: other.id, checked }),
  );
  const colour = (): string => paletteOf(preferences.dark).accent;
  return {
    id: 'sight',
    features: () => features,
    onclick: ({ other }) => onlink(String(other)),
    edits: true,
    layers: ({ accent }) => [
      {
        id: 'checked',
        type: 'line',
        filter: ['get', 'checked'],
        paint: { 'line-color': accent, 'line-width': 1.8, 'line-opacity': 0.75 },
      },
      {
        id: 'unchecked',
        type: 'line',
        filter: ['!', ['get', 'checked']],
        paint: {
          'line-color': accent,
          'line-width': 1.5,
          'line-opacity': 0.55,
          'line-dasharray': [2, 3],
        },
      },
    ],
    legend: () => [
      ...(seen.some(({ checked }) => checked)
        ? [{ text: 'Clear path: click to link', shape: 'line', colour: colour() } as const]
        : []),
      ...(seen.some(({ checked }) => !checked)
        ? [{ text: 'Unchecked: ground unknown', shape: 'dashes', colour: colour() } as const]
        : []),
    ],
  };
}
