<script lang="ts">
  import type { Area } from '../../plan/types.ts';

  const { area }: { area: Area } = $props();
</script>

<!-- The first screen has no area selected, so its code is loaded when one is. -->
{#await import('./AreaFields.svelte') then { default: AreaFields }}
  <AreaFields {area} />
{:catch}
  <p class="fault" role="alert">This part of the app did not load. Reload the page.</p>
{/await}
