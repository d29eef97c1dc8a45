<script lang="ts" generics="Props extends object">
  import type { Component } from 'svelte';
  import NotLoaded from './NotLoaded.svelte';

  /** A component whose code is fetched when it is first shown. */
  const { load, props }: { load: () => Promise<{ default: Component<Props> }>; props: Props } =
    $props();
</script>

{#await load() then { default: Loaded }}
  <Loaded {...props} />
{:catch}
  <NotLoaded />
{/await}
