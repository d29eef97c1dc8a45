<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Files from '@lucide/svelte/icons/files';
  import Menu from '@lucide/svelte/icons/menu';
  import Mountain from '@lucide/svelte/icons/mountain';
  import Network from '@lucide/svelte/icons/waypoints';
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Wind from '@lucide/svelte/icons/wind';
  import { openEmpty, openRidge, openStudy, openTowers } from '../state/examples.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { release } from '../state/release.svelte.ts';
  import { shelf } from '../state/shelf.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import Popover from '../ui/Popover.svelte';

  let helping = $state(false);
</script>

<Popover label="Menu" menu>
  {#snippet face()}<Menu />{/snippet}
  <button class="item" onclick={() => attempt(openEmpty)}><FilePlus />New plan</button>
  <button class="item" onclick={() => (shelf.listing = true)}><Files />My plans</button>
  <button class="item" onclick={() => (workshop.tab = 'radios')}><RadioTower />My equipment</button>
  <hr />
  <button class="item" onclick={() => attempt(openStudy)}>
    <Wind /><span>Example: the Riyadh study<small>34.7 km at 100 GHz, in a dust storm</small></span>
  </button>
  <button class="item" onclick={() => attempt(openRidge)}>
    <Mountain /><span>
      Example: a ridge crossing<small>Real terrain in Tennessee; works offline</small>
    </span>
  </button>
  <button class="item" onclick={() => attempt(openTowers)}>
    <Network /><span>
      Example: thirty towers<small>Design a network, and sweep a front across it</small>
    </span>
  </button>
  <hr />
  <button class="item" onclick={() => (helping = true)}><CircleHelp />Help and keys</button>
  {#if release.outdated}
    <button class="item" onclick={() => release.reload()}>
      <RefreshCw /><span>Update Shamal<small>Reloads this tab; your plans stay</small></span>
    </button>
  {/if}
</Popover>

{#if shelf.listing}
  {#await import('../dialogs/PlansDialog.svelte') then { default: PlansDialog }}
    <PlansDialog onclose={() => (shelf.listing = false)} />
  {/await}
{/if}
{#if helping}
  {#await import('../dialogs/HelpDialog.svelte') then { default: HelpDialog }}
    <HelpDialog onclose={() => (helping = false)} />
  {/await}
{/if}
