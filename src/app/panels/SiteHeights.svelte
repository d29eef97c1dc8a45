<script lang="ts">
  import { fixed } from '../../base/text.ts';
  import { disputeText, groundSourceText } from '../../explain/ground.ts';
  import { linksAt } from '../../plan/lookup.ts';
  import { editSite, setAntennaHeight } from '../../plan/site-edits.ts';
  import type { Site } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import BuildingsRoof from './BuildingsRoof.svelte';

  const { site }: { site: Site } = $props();
  const ground = $derived(engine.analysis?.sites.find(({ id }) => id === site.id));
  const fromFile = $derived(ground?.reading?.online === false);
  const dispute = $derived(ground && disputeText(site, ground));
  const edit = (changes: Partial<Site>): void =>
    doc.apply((plan) => editSite(plan, site.id, changes));
  const takeTerrain = (): void => edit({ groundM: undefined, groundPinned: undefined });
</script>

<div class="pair">
  <NumberField
    name="antennaHeightM"
    label="Antenna above ground"
    value={site.antennaHeightM}
    onenter={(m) => doc.apply((plan) => setAntennaHeight(plan, site.id, m))}
  />
  <!-- Typing a height over a file's is a plain wish to use it. -->
  <NumberField
    name="groundM"
    label="Ground above sea level"
    value={site.groundM}
    placeholder={ground?.reading ? fixed(ground.reading.heightM) : 'unknown'}
    onenter={(groundM) => edit({ groundM, groundPinned: fromFile || site.groundPinned })}
    onclear={takeTerrain}
  />
</div>
<div class="inset stack" role="group" aria-label="Heights in use">
  {#if ground && ground.groundAslM !== null}
    <p>
      <b>The antenna is {fixed(ground.antennaAslM)} m above sea level.</b><br />
      The ground is {fixed(ground.groundAslM)} m, {groundSourceText(ground)}.
    </p>
  {:else}
    <p>
      <b>The height above sea level is unknown.</b><br />Type the ground height, or load terrain.
    </p>
  {/if}
  <BuildingsRoof {site} />
  {#if fromFile && site.groundM !== undefined}
    <label class="choice">
      <input
        type="checkbox"
        bind:checked={
          () => site.groundPinned === true, (pinned) => edit({ groundPinned: pinned || undefined })
        }
      />
      Use the typed height, not the file’s
    </label>
  {/if}
  {#if dispute}
    <Caution>{dispute}</Caution>
    <button onclick={takeTerrain}>Take the terrain’s height</button>
  {/if}
  {#if linksAt(doc.plan, site.id).some((link) => link.hopHeightsM)}
    <p class="quiet">A link here has antenna heights of its own. Its route shows them.</p>
  {/if}
</div>
