import type { SymbolLayerSpecification } from 'maplibre-gl';
import type { OverlayLayer } from '../state/overlays.svelte.ts';
import { BOLD_FONT } from './palette.ts';

interface Look {
  readonly colour: string;
  readonly halo: string;
  readonly haloPx: number;
  /** Where the text stands, and anything else that is the overlay's own. */
  readonly layout: SymbolLayerSpecification['layout'];
}

/** Writes one property of each feature that has it. */
export function labelLayer(id: string, property: string, look: Look): OverlayLayer {
  return {
    id,
    type: 'symbol',
    filter: ['has', property],
    layout: {
      'text-field': ['get', property],
      'text-font': BOLD_FONT,
      'text-size': 11.5,
      ...look.layout,
    },
    paint: {
      'text-color': look.colour,
      'text-halo-color': look.halo,
      'text-halo-width': look.haloPx,
    },
  };
}
