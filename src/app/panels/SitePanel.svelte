<script lang="ts">
  import { censusOf } from '../../analysis/interference/census.ts';
  import { signedDb } from '../../base/text.ts';
  import { splitSiteText } from '../../explain/interference.ts';
  import { toneOf } from '../../explain/verdict.ts';
  import { positionText } from '../../formats/text/angles.ts';
  import { insertRelay, takeOutRelay } from '../../plan/link-edits.ts';
  import { defined, linkName, linksAt, rolesOf, stopIds } from '../../plan/lookup.ts';
  import { editSite, moveSite } from '../../plan/site-edits.ts';
  import type { Site } from '../../plan/types.ts';
  import { ROLE_NAMES } from '../map/pins.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import { positionTaker } from '../state/typed-position.ts';
  import Caution from '../ui/Caution.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import PinIcon from '../ui/PinIcon.svelte';
  import TextField from '../ui/TextField.svelte';
  import SiteHeights from './SiteHeights.svelte';
  import SiteTerrain from './SiteTerrain.svelte';
  import SubjectHead from './SubjectHead.svelte';

  const { site }: { site: Site } = $props();
  const MOST_LISTED = 50;
  const links = $derived(linksAt(doc.plan, site.id));
  const role = $derived(rolesOf(links).get(site.id) ?? site.kind);
  const { link: focus } = $derived(selection);
  const split = $derived(censusOf(doc.plan).splitSites.get(site.id));
  const isHub = $derived(doc.plan.hub === site.id);

  const takePosition = positionTaker();

  function moveTo(text: string): Promise<void> {
    const { id } = site;
    return takePosition(text, (position) => {
      doc.apply((plan) => moveSite(plan, id, position));
      selection.show([position]);
      if (linksAt(doc.plan, id).length > 0) selection.showLink();
    });
  }

  function startLink(): void {
    tools.choose('link');
    tools.place({ position: site.position, siteId: site.id });
  }
</script>

<SubjectHead kind="site"><PinIcon name={role} />{ROLE_NAMES[role]}</SubjectHead>
{#if doc.plan.hub !== undefined && selection.hasNetwork}
  {#await import('./SiteService.svelte') then { default: SiteService }}<SiteService
      siteId={site.id}
    />{/await}
{/if}
{#if split}<Caution>{splitSiteText(doc.plan, split)}</Caution>{/if}
<TextField
  label="Name"
  value={site.name}
  onenter={(name) => name && doc.apply((plan) => editSite(plan, site.id, { name }))}
/>
<TextField
  label="Latitude, longitude (or DMS, UTM, MGRS)"
  numeric
  value={positionText(site.position)}
  onenter={moveTo}
/>
<SiteHeights {site} />
{#if site.kind === 'candidate'}
  <NumberField
    name="price"
    label="Price of building here"
    placeholder="not given"
    value={site.price}
    onenter={(price) => doc.apply((plan) => editSite(plan, site.id, { price }))}
    onclear={() => doc.apply((plan) => editSite(plan, site.id, { price: undefined }))}
  />
{:else if site.demandMbps !== undefined || (selection.hasNetwork && !isHub)}
  <NumberField
    name="demandMbps"
    placeholder="none"
    value={site.demandMbps}
    onenter={(demandMbps) => doc.apply((plan) => editSite(plan, site.id, { demandMbps }))}
    onclear={() => doc.apply((plan) => editSite(plan, site.id, { demandMbps: undefined }))}
  />
{/if}

<section class="stack" aria-label="Links at this site">
  {#if links.length > 0}
    <div>
      <h3>Links</h3>
      {#each links.slice(0, MOST_LISTED) as link (link.id)}
        {@const result = engine.analysis?.links.find(({ id }) => id === link.id)}
        <div class="row link">
          <button class="text clip grow" dir="ltr" onclick={() => selection.pickLink(link.id)}>
            {linkName(doc.plan, link)}
          </button>
          {#if result}<span class="toned {toneOf(result)}">
              {result.obstructed ? 'obstructed' : signedDb(result.marginDb)}
            </span>{/if}
          {#if link.via.includes(site.id)}
            <button
              class="small"
              onclick={() => doc.edit((plan) => takeOutRelay(plan, link.id, site.id))}
            >
              Take out
            </button>
          {/if}
        </div>
      {/each}
      {#if links.length > MOST_LISTED}<p class="quiet">
          And {links.length - MOST_LISTED} more, in the network’s table of links.
        </p>{/if}
    </div>
  {/if}
  {#if focus && !focus.locked && !stopIds(focus).includes(site.id)}
    <button
      class:primary={site.kind === 'candidate'}
      onclick={() =>
        doc.edit((plan) => insertRelay(plan, focus.id, site.id)) && selection.backToLink()}
    >
      <span class="clip" dir="ltr">Put into {linkName(doc.plan, focus)} as a relay</span>
    </button>
  {/if}
  <div class="row wrap">
    <button onclick={startLink}>Link from here</button>
    <button
      aria-pressed={isHub}
      title="The site that every other needs a route to"
      onclick={() => doc.edit((plan) => defined({ ...plan, hub: isHub ? undefined : site.id }))}
    >
      Network hub
    </button>
    {#if links.length === 0}
      {@const kind = site.kind === 'site' ? 'candidate' : 'site'}
      <button onclick={() => doc.edit((plan) => editSite(plan, site.id, { kind }))}>
        Make it a {kind}
      </button>
    {/if}
  </div>
</section>
{#if doc.plan.sites.length > 2}
  {#await import('./ClearPaths.svelte') then { default: ClearPaths }}<ClearPaths {site} />{/await}
{/if}
<SiteTerrain {site} />
{#if site.foreign?.properties}
  <dl class="quiet">
    {#each Object.entries(site.foreign.properties) as [name, value] (name)}
      <div class="row">
        <dt>{name}:</dt>
        <dd class="clip">{typeof value === 'string' ? value : JSON.stringify(value)}</dd>
      </div>
    {/each}
  </dl>
{/if}

<style>
  .link {
    min-height: 30px;
    gap: 8px;
  }
  .link > .grow {
    flex: 1;
  }
  dt {
    flex: none;
  }
</style>
