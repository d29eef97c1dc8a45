<script lang="ts">
  import { knownReflection } from '../../formats/exports/profile-marks.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import type { Overlay } from '../state/overlays.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { reflects } from '../state/reflections.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { pointFeature } from './geojson.ts';
  import { paletteOf } from './palette.ts';

  const features = $derived(
    (selection.result?.hops ?? []).flatMap((hop) => {
      const own = (selection.tab === 'reflection' || reflects(hop)) && knownReflection(hop);
      return own ? pointFeature(own.position, { hop: hop.index }) : [];
    }),
  );
  const overlay: Overlay = {
    id: 'reflection',
    features: () => features,
    // A ring, since the middle of a hop has its label and its handle already.
    layers: ({ ray }) => [
      {
        id: 'points',
        type: 'circle',
        paint: {
          'circle-radius': 10,
          'circle-color': ray,
          'circle-opacity': 0.18,
          'circle-stroke-color': ray,
          'circle-stroke-width': 2.5,
        },
      },
    ],
    legend: () =>
      features.length > 0
        ? [{ text: 'Reflection', shape: 'ring', colour: paletteOf(preferences.dark).ray }]
        : [],
  };
  $effect(() => overlays.show(overlay));
</script>
