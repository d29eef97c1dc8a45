<script lang="ts">
  import { hearing } from '../state/hearing.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { INTERFERERS } from './interferers-overlay.ts';

  hearing.follow();
  $effect(() => overlays.show(INTERFERERS));
</script>
