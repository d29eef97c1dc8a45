<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import { checkTileUrl } from '../../terrain/tile-service.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NetworkSwitch from '../ui/NetworkSwitch.svelte';
  import PinIcon from '../ui/PinIcon.svelte';
  import Popover from '../ui/Popover.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import TextField from '../ui/TextField.svelte';
  import { ROLE_NAMES } from './pins.ts';
  import type { PinName } from './pins.ts';
</script>

<Popover label="Map settings">
  {#snippet face()}<Layers />{/snippet}
  <div class="stack">
    <Segmented
      label="Background"
      options={[
        [false, 'Map'],
        [true, 'Satellite'],
      ] as const}
      value={preferences.saved.imagery}
      onchoose={(imagery) => preferences.set({ imagery })}
    />
    {#if preferences.saved.imagery}
      {#if !preferences.mayUseNetwork}<Caution>Imagery needs the network.</Caution>{/if}
      <TextField
        label="Your own imagery, with &#123;z&#125;, &#123;x&#125; and &#123;y&#125;"
        placeholder="Sentinel-2, 10 m, 2016 and 2017"
        value={preferences.saved.imageryUrl}
        onenter={(url) => preferences.set({ imageryUrl: url && checkTileUrl(url) })}
      />
      {#if preferences.saved.imageryUrl}
        <TextField
          label="Its credit"
          value={preferences.saved.imageryCredit}
          onenter={(imageryCredit) => preferences.set({ imageryCredit })}
        />
      {/if}
    {:else}
      <label class="choice">
        <input
          type="checkbox"
          bind:checked={() => preferences.saved.relief, (relief) => preferences.set({ relief })}
        />
        Shade the relief
      </label>
    {/if}
    <NetworkSwitch />
    <Segmented
      label="Theme"
      options={[
        ['system', 'System'],
        ['light', 'Light'],
        ['dark', 'Dark'],
      ] as const}
      value={preferences.saved.theme}
      onchoose={(theme) => preferences.set({ theme })}
    />
    <button onclick={() => selection.showAll()}>Show the whole plan</button>
    <ul>
      {#each Object.entries(ROLE_NAMES) as [role, name] (role)}
        <li class="row"><PinIcon name={role as PinName} />{name}</li>
      {/each}
    </ul>
  </div>
</Popover>
