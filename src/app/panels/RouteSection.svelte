<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { greatCircle, tidy } from '../../base/geo.ts';
  import { leastBy } from '../../base/math.ts';
  import { fixed, signedDb } from '../../base/text.ts';
  import { groundSourceText } from '../../explain/ground.ts';
  import { hopTone } from '../../explain/verdict.ts';
  import { insertRelay, setStopHeight, takeOutRelay } from '../../plan/link-edits.ts';
  import { hopHeightsM, stopsOf } from '../../plan/lookup.ts';
  import { addSites, makeSites } from '../../plan/site-edits.ts';
  import type { Link, Site } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import PinIcon from '../ui/PinIcon.svelte';

  const { link }: { link: Link } = $props();
  const stops = $derived(stopsOf(doc.plan, link));
  const heightsM = $derived(hopHeightsM(doc.plan, link));
  const hops = $derived(
    selection.result?.hops.length === heightsM.length ? selection.result.hops : [],
  );

  /** A relay has an antenna for each of its hops, and they may differ. */
  const antennasAt = (stop: number): number[] => [
    ...new Set([heightsM[stop - 1]?.[1], heightsM[stop]?.[0]].filter((m) => m !== undefined)),
  ];

  function heightText(site: Site, stop: number): string {
    const ground = engine.analysis?.sites.find(({ id }) => id === site.id);
    const groundM = ground?.groundAslM ?? null;
    if (!ground || groundM === null) return 'Ground height unknown';
    return `${antennasAt(stop)
      .map((m) => fixed(groundM + m))
      .join(' and ')} m ASL; ground ${groundSourceText(ground)}`;
  }

  function addRelay(): void {
    const hop = leastBy([...heightsM.keys()], (index) => hops[index]?.marginDb ?? 0);
    const [relay] = makeSites(doc.plan, 'Relay', [
      { position: tidy(greatCircle(stops[hop].position, stops[hop + 1].position)(0.5)) },
    ]);
    doc.edit((plan) => insertRelay(addSites(plan, [relay]), link.id, relay.id, hop));
  }
</script>

<section aria-label="Route">
  <div class="row">
    <h3 class="grow">Route</h3>
    <span class="quiet">Antenna above ground</span>
  </div>
  <ol>
    {#each stops as site, stop (site.id)}
      {@const relay = stop > 0 && stop < stops.length - 1}
      {@const hop = hops.at(stop)}
      <li>
        <div class="row">
          <PinIcon name={relay ? 'relay' : stop === 0 ? 'transmitter' : 'receiver'} />
          <div class="grow who">
            <button class="text clip" onclick={() => selection.pickSite(site.id)}>
              <bdi>{site.name}</bdi>
            </button>
            <span class="quiet clip" title={heightText(site, stop)}>{heightText(site, stop)}</span>
          </div>
          {#if relay}
            <button
              class="icon"
              aria-label="Take {site.name} out"
              title="Take out of the link"
              onclick={() => doc.edit((plan) => takeOutRelay(plan, link.id, site.id))}
            >
              <X />
            </button>
          {/if}
          <div class="height">
            <NumberField
              name="antennaHeightM"
              look="bare"
              label="Antenna height at {site.name}"
              value={antennasAt(stop).length === 1 ? antennasAt(stop)[0] : undefined}
              placeholder={antennasAt(stop).join('/')}
              onenter={(m) => doc.apply((plan) => setStopHeight(plan, link.id, stop, m))}
            />
          </div>
        </div>
        {#if stop < stops.length - 1}
          <p class="hop row {hop && selection.result ? hopTone(selection.result, hop) : ''}">
            {#if hop}
              {fixed(hop.distanceKm, 2)} km
              <span class="toned">
                {signedDb(hop.marginDb)}{hop.obstructed ? ', obstructed' : ''}
              </span>
            {/if}
          </p>
        {/if}
      </li>
    {/each}
  </ol>
  <p class="quiet" hidden={link.locked}>
    <button class="text" onclick={addRelay}>Add a relay</button>, or drag one out of the path on the
    map.
  </p>
</section>

<style>
  ol {
    margin-top: 2px;
  }
  .who {
    display: grid;
    justify-items: start;
    line-height: 1.2;
  }
  .who > * {
    max-width: 100%;
  }
  .who span {
    margin-top: -3px;
  }
  .height {
    flex: none;
    width: 70px;
  }
  .hop {
    gap: 10px;
    min-height: 22px;
    margin: 1px 0 0 9px;
    padding-left: 15px;
    border-left: 4px solid var(--tone, var(--line));
    font-size: var(--text-small);
  }
  .hop.down {
    border-left-style: dotted;
  }
</style>
