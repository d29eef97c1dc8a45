<script lang="ts">
  import { significant } from '../../base/text.ts';
  import { airSourceText, outageSourceText } from '../../explain/climate.ts';
  import { ifAny } from '../../formats/text/json.ts';
  import { defined } from '../../plan/lookup.ts';
  import { RAIN_ZONES_MM_H } from '../../plan/presets.ts';
  import type { Climate } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import Later from '../ui/Later.svelte';
  import NumberField from '../ui/NumberField.svelte';

  const NAMES = [
    'temperatureC',
    'vapourDensityGm3',
    'pressureHpa',
    'rainRateMmH',
    'dN1',
    'roughnessM',
  ] as const;
  const own = $derived(doc.plan.climate);
  const local = $derived(selection.hop?.path.localClimate);
  const gist = $derived.by(() => {
    const sources = local ? [local.rainFrom, local.multipathFrom] : [];
    if (sources.includes('estimate')) return 'estimated: no listed city is near';
    if (sources.includes('map')) return 'ITU’s maps';
    if (own) return 'your own values';
    return local ? `${local.city}, ${Math.round(local.cityKm)} km away` : '';
  });
  const zone = $derived(
    Object.keys(RAIN_ZONES_MM_H).find((name) => RAIN_ZONES_MM_H[name] === own?.rainRateMmH) ?? '',
  );

  function edit(changes: Climate): void {
    doc.apply((plan) =>
      defined({ ...plan, climate: ifAny(defined({ ...plan.climate, ...changes })) }),
    );
  }
</script>

<Fold section title="Climate" {gist}>
  {#if local}<p class="quiet">
      {airSourceText(local, own)}. {outageSourceText(local)} A value that you type holds for the whole
      plan.
    </p>{/if}
  <div class="pair">
    {#each NAMES as name (name)}
      {@const usual = local?.[name] ?? null}
      <NumberField
        {name}
        value={own?.[name]}
        placeholder={usual === null ? 'unknown' : significant(usual, 4)}
        onenter={(value) => edit({ [name]: value })}
        onclear={() => edit({ [name]: undefined })}
      />
    {/each}
    <label class="above">
      <span class="quiet">Rain zone (ITU-R P.837-1)</span>
      <select bind:value={() => zone, (name) => edit({ rainRateMmH: RAIN_ZONES_MM_H[name] })}>
        <option value="">None</option>
        {#each Object.entries(RAIN_ZONES_MM_H) as [name, rate] (name)}<option value={name}>
            {name}: {rate} mm/h
          </option>{/each}
      </select>
    </label>
  </div>
  <Later load={() => import('./ClimateMaps.svelte')} props={{}} />
</Fold>
