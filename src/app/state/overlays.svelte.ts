import type { Feature } from 'geojson';
import type { LayerSpecification } from 'maplibre-gl';
import { untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import type { Palette } from '../map/palette.ts';
import type { PinName } from '../map/pins.ts';

type Sourceless<Layer> = Layer extends { source: string } ? Omit<Layer, 'source'> : never;
export type OverlayLayer = Sourceless<LayerSpecification>;
export type Veil = 'dim' | 'hide';

export type LegendKey = { readonly text: string } & (
  | { readonly pin: PinName }
  | {
      readonly shape: 'line' | 'dashes' | 'rails' | 'ring';
      readonly colour: string;
      readonly widthPx?: number;
    }
);

/** Something drawn on the map for a while. Its functions are run again when state that they read changes. */
export interface Overlay {
  /** The name of its source. Its layers' ids are prefixed with it. */
  readonly id: string;
  /** Fills go under the paths, lines over them, circles under the pins and symbols over them. */
  layers(palette: Palette, legibleZoom: number): OverlayLayer[];
  /** Only features that are new objects are sent to the map. */
  features(): readonly Feature[];
  /** A click with the Select tool on one of its lines, circles or symbols, away from any site. */
  onclick?(properties: Readonly<Record<string, unknown>>): void;
  /** True if that click edits the plan. It then gives way to a link that lies at the same place. */
  readonly edits?: boolean;
  legend?(): readonly LegendKey[];
  /** What becomes of the ordinary paths and storm areas while it shows. */
  veils?(): { readonly paths?: Veil; readonly storms?: 'dim' };
}

class Overlays {
  readonly #shown = new SvelteSet<Overlay>();
  readonly all = $derived([...this.#shown]);
  readonly paths = $derived(this.#veil('paths'));
  readonly storms = $derived(this.#veil('storms'));

  /** Returns what takes it off again, so that `$effect(() => overlays.show(mine))` is enough. */
  show(overlay: Overlay): () => void {
    untrack(() => this.#shown.add(overlay));
    return () => void this.#shown.delete(overlay);
  }

  #veil(part: 'paths' | 'storms'): Veil | undefined {
    const asked = this.all.map((overlay) => overlay.veils?.()[part]);
    return asked.includes('hide') ? 'hide' : asked.find(Boolean);
  }
}

export const overlays = new Overlays();
