<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { MAP_HOMES } from '../../formats/climate/names.ts';
  import { climateFiles } from '../state/climate-files.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { opening } from '../state/opening.svelte.ts';
  import Caution from '../ui/Caution.svelte';
</script>

{#each climateFiles.all as { name, maps } (name)}
  <div class="row" role="group" aria-label={name}>
    <span class="clip grow">{maps.map((map) => map.fileName).join(', ')}</span>
    <button
      class="icon"
      aria-label="Remove {name}"
      onclick={() => attempt(() => climateFiles.remove(name))}
    >
      <X />
    </button>
  </div>
{/each}
{#if climateFiles.lonely}<Caution>{climateFiles.lonely}</Caution>{/if}
<button onclick={() => opening.choose()}>Add ITU’s climate maps</button>
<p class="quiet">
  They are the best source, but may not be passed on. Download each Recommendation’s zip from ITU,
  and drop it on the map:
</p>
<ul class="quiet">
  {#each MAP_HOMES as { files, gives, recommendation } (files)}
    <li>
      <a href="https://www.itu.int/rec/R-REC-{recommendation}" target="_blank" rel="noreferrer">
        {recommendation}
      </a>
      for {gives}: {files}
    </li>
  {/each}
</ul>
