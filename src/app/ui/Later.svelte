<script lang="ts" generics="Props extends object">
  import type { Component } from 'svelte';

  /** A component whose code is fetched when it is first shown. */
  const { load, props }: { load: () => Promise<{ default: Component<Props> }>; props: Props } =
    $props();
</script>

{#await load() then { default: Loaded }}
  <Loaded {...props} />
{:catch}
  <p class="fault" role="alert">This part of the app did not load. Reload the page.</p>
{/await}
