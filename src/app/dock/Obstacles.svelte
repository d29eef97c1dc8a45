<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Hop } from '../../analysis/link/hop.ts';
  import { InputError } from '../../base/errors.ts';
  import { greatCircle, tidy } from '../../base/geo.ts';
  import type { LonLat } from '../../base/geo.ts';
  import { round } from '../../base/math.ts';
  import { fixed } from '../../base/text.ts';
  import { addObstacle, editObstacle, removeObstacle } from '../../plan/area-edits.ts';
  import { find } from '../../plan/lookup.ts';
  import type { Obstacle } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';

  const { hop }: { hop: Hop } = $props();
  const USUAL = { building: { heightM: 20, widthM: 40 }, trees: { heightM: 12, widthM: 200 } };
  const edit = (id: string, changes: Partial<Obstacle>): void =>
    doc.apply((plan) => editObstacle(plan, id, changes));

  function placeAt(atKm: number): LonLat {
    if (atKm > hop.distanceKm)
      throw new InputError(`The hop is only ${fixed(hop.distanceKm, 2)} km long.`);
    return tidy(
      greatCircle(hop.path.ends[0].position, hop.path.ends[1].position)(atKm / hop.distanceKm),
    );
  }

  /** It starts where it would matter most. */
  function add(type: Obstacle['type']): void {
    doc.edit((plan) =>
      addObstacle(plan, { type, ...USUAL[type], position: placeAt(hop.path.tightest.atKm) }),
    );
  }
</script>

<div class="row">
  <button class="small grow" onclick={() => add('building')}>Add a building</button>
  <button class="small grow" onclick={() => add('trees')}>Add trees</button>
</div>
{#each hop.path.obstacles as { id, startKm, endKm } (id)}
  {@const obstacle = find(doc.plan.obstacles, id)}
  {#if obstacle}
    {@const name = obstacle.type === 'trees' ? 'Trees' : 'Building'}
    <div class="obstacle" role="group" aria-label={name}>
      <NumberField
        name="alongKm"
        label="{name} at"
        value={round((startKm + endKm) / 2, 2)}
        onenter={(km) => edit(id, { position: placeAt(km) })}
      />
      <NumberField
        name="heightM"
        value={obstacle.heightM}
        onenter={(heightM) => edit(id, { heightM })}
      />
      <NumberField
        name="widthM"
        value={obstacle.widthM}
        onenter={(widthM) => edit(id, { widthM })}
      />
      <button
        class="icon"
        aria-label="Remove the {name.toLowerCase()}"
        onclick={() => doc.edit((plan) => removeObstacle(plan, id))}
      >
        <X />
      </button>
    </div>
  {/if}
{/each}

<style>
  .obstacle {
    display: grid;
    grid-template-columns: 5fr 4fr 4fr auto;
    align-items: start;
    gap: 4px;
  }
  .obstacle button {
    margin-top: 20px;
  }
</style>
