<script lang="ts">
  import { paletteOf } from '../map/palette.ts';
  import { PIN_SIDE, pinsOf } from '../map/pins.ts';
  import type { PinName } from '../map/pins.ts';
  import { preferences } from '../state/preferences.svelte.ts';

  const { name }: { name: PinName } = $props();
  const pin = $derived(pinsOf(paletteOf(preferences.dark))[name]);
</script>

<svg
  width="22"
  height="22"
  viewBox="0 0 {PIN_SIDE} {PIN_SIDE}"
  stroke-width="2"
  stroke-linecap="round"
  stroke-linejoin="round"
  aria-hidden="true"
>
  <path d={pin.body} fill={pin.fill} stroke={pin.edge} />
  <path d={pin.glyph} fill="none" stroke={pin.glyphColour ?? pin.edge} />
</svg>
