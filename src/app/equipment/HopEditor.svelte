<script lang="ts">
  import { InputError } from '../../base/errors.ts';
  import { round } from '../../base/math.ts';
  import { significant } from '../../base/text.ts';
  import { channelUseOf, halvesOf } from '../../explain/channel-use.ts';
  import { equipmentWarnings } from '../../explain/equipment-warnings.ts';
  import { deliveryText } from '../../explain/equipment.ts';
  import { costText } from '../../explain/reception.ts';
  import { toneOf } from '../../explain/verdict.ts';
  import { equipmentOf } from '../../plan/hop-equipment.ts';
  import { kitsOf } from '../../plan/kit.ts';
  import { editLink } from '../../plan/link-edits.ts';
  import { defined, find, linkOf, stopsOf } from '../../plan/lookup.ts';
  import { tunesTo } from '../../plan/modes.ts';
  import { PRESET_RADIOS } from '../../plan/presets.ts';
  import { editHop, sameBand } from '../../plan/radio-edits.ts';
  import type {
    Antenna,
    AntennaIds,
    Equipment,
    HopEquipment,
    Link,
    Plan,
    Radio,
  } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { sentence } from '../state/notices.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import RadioOptions from '../ui/RadioOptions.svelte';
  import AntennaSelect from './AntennaSelect.svelte';
  import ChannelPicker from './ChannelPicker.svelte';
  import DiversityFields from './DiversityFields.svelte';
  import RadioChannelsNote from './RadioChannelsNote.svelte';

  const { link }: { link: Link } = $props();
  const kits = $derived(kitsOf(doc.plan, link));
  const hop = $derived(Math.min(selection.hopIndex, kits.length - 1));
  const [band, second] = $derived(kits[hop]);
  const own = $derived(equipmentOf(link)[hop]);
  const stops = $derived(stopsOf(doc.plan, link));
  const names = $derived([stops[hop].name, stops[hop + 1].name]);
  const sharedModes = $derived(
    band.modes.filter(({ name }) =>
      kits.every(([each]) => each.modes.some((mode) => mode.name === name)),
    ),
  );
  let fault = $state('');

  function apply(edit: (plan: Plan) => Plan): void {
    // The hop in view would otherwise follow whichever becomes the worst.
    selection.pickHop(hop);
    doc.apply(edit);
    fault = '';
  }
  const edit = (changes: HopEquipment, uses?: Partial<Equipment>): void =>
    apply((plan) => editHop(plan, link.id, hop, changes, uses));

  /** A menu has no room for its own message. */
  function pick(change: () => void): void {
    try {
      change();
    } catch (error) {
      fault = sentence(error);
    }
  }

  const radioById = (id: string): Radio | undefined =>
    find([...PRESET_RADIOS, ...workshop.available.radios], id);

  function setRadio(radio = band.radio): void {
    if (kits.length === 1)
      return apply((plan) => workshop.withRadio(plan, new Set([link.id]), radio.id));
    const dropped = sameBand(radio.frequencyGhz, band.radio.frequencyGhz)
      ? {}
      : { antennas: undefined, frequenciesMhz: undefined };
    edit(
      { radio: radio.id === link.radio ? undefined : radio.id, ...dropped },
      { radios: [radio] },
    );
  }

  function withAntenna(
    ids: AntennaIds | undefined,
    end: number,
    antenna?: Antenna,
  ): AntennaIds | undefined {
    const [from, to] = (ids ?? [null, null]).with(end, antenna?.id ?? null);
    return (from ?? to) === null ? undefined : [from, to];
  }

  function setPolarisation(choice: string): void {
    if (choice === 'both') return edit({ dualPolarised: true });
    const polarisation = choice === 'V' ? 'V' : 'H';
    if (kits.length > 1) return edit({ dualPolarised: undefined, polarisation });
    apply((plan) =>
      editLink(
        editHop(plan, link.id, hop, { dualPolarised: undefined, polarisation: undefined }),
        link.id,
        { polarisation },
      ),
    );
  }

  const warnings = $derived.by(() => {
    const [plan, result] = [engine.analysis?.plan, selection.result];
    const shown = result?.hops.at(hop);
    return plan && result && shown ? equipmentWarnings(plan, linkOf(plan, result.id), shown) : [];
  });

  /** The far end's frequency cannot stand alone, so it is cleared with the near end's. */
  function setFrequency(end: number, mhz?: number): void {
    const [from, to] = [0, 1].map((each) => (each === end ? mhz : own.frequenciesMhz?.[each]));
    if (from === undefined && end === 1 && to !== undefined)
      throw new InputError(`${names[1]} can have a frequency only if ${names[0]} has one.`);
    edit({
      frequenciesMhz: from === undefined ? undefined : to === undefined ? [from] : [from, to],
    });
  }

  /** A first channel follows the halves that its sites send in already. */
  const usualHighEnd = $derived.by(() => {
    const near = channelUseOf(doc.plan).hops.filter(
      ({ frequenciesMhz: [mhz] }) => mhz && tunesTo(band.radio, mhz / 1000),
    );
    const halves = halvesOf(near);
    const [from, to] = [0, 1].map((end) => [...(halves.get(stops[hop + end])?.values() ?? [])][0]);
    return from === 'high' || (from !== 'low' && to === 'low') ? 0 : 1;
  });

  /** A relay cannot send on what it receives, so each hop keeps its own channel while its band stays. A spacing and a surface suit one path. */
  function copyFor(index: number): HopEquipment {
    const stays = sameBand(kits[index][0].radio.frequencyGhz, band.radio.frequencyGhz);
    const { frequenciesMhz, diversitySpacingM, surface } = equipmentOf(link)[index];
    return {
      ...BLANK,
      ...own,
      diversitySpacingM,
      surface,
      frequenciesMhz: stays ? frequenciesMhz : undefined,
    };
  }

  const toAllHops = (): void =>
    apply((plan) =>
      kits.reduce((next, _, index) => editHop(next, link.id, index, copyFor(index)), plan),
    );
  const BLANK: Record<keyof HopEquipment, undefined> = {
    radio: undefined,
    antennas: undefined,
    feederDb: undefined,
    txPowerDbm: undefined,
    polarisation: undefined,
    frequenciesMhz: undefined,
    dualPolarised: undefined,
    diversitySpacingM: undefined,
    surface: undefined,
    second: undefined,
  };
</script>

{#if kits.length > 1}
  <div class="row">
    <select
      class="grow"
      aria-label="Hop to edit"
      bind:value={() => hop, (index) => selection.pickHop(index)}
    >
      {#each kits.keys() as index (index)}<option value={index}>
          Hop {index + 1}: {stops[index].name} → {stops[index + 1].name}
        </option>{/each}
    </select>
    <button onclick={() => pick(toAllHops)}>Use on every hop</button>
  </div>
{/if}
{#key hop}
  <div class="pair">
    <label class="above">
      <span class="quiet">Radio of this hop</span>
      <select bind:value={() => band.radio.id, (id) => pick(() => setRadio(radioById(id)))}>
        <RadioOptions />
      </select>
    </label>
    <label class="above">
      <span class="quiet">Polarisation</span>
      <select
        bind:value={
          () => (band.dual ? 'both' : band.polarisation),
          (choice) => pick(() => setPolarisation(choice))
        }
      >
        <option value="H">Horizontal</option>
        <option value="V">Vertical</option>
        <option value="both" disabled={band.modes.length === 0}>
          Both, for twice the capacity
        </option>
      </select>
    </label>
    {#each names as name, end (end)}
      <AntennaSelect
        label="Antenna at {name}"
        radio={band.radio}
        {end}
        value={own.antennas?.[end] ?? null}
        onchoose={(antenna) =>
          pick(() =>
            edit(
              { antennas: withAntenna(own.antennas, end, antenna) },
              { antennas: antenna && [antenna] },
            ),
          )}
      />
    {/each}
    {#each names as name, end (end)}
      <NumberField
        name="feederDb"
        label="Feeder loss at {name}"
        placeholder="{significant(band.feederDb[end], 3)}, from the radio"
        value={own.feederDb?.[end]}
        onenter={(db) =>
          edit({ feederDb: end === 0 ? [db, band.feederDb[1]] : [band.feederDb[0], db] })}
        onclear={() => edit({ feederDb: undefined })}
      />
    {/each}
    <ChannelPicker
      radio={band.radio}
      {names}
      frequenciesMhz={own.frequenciesMhz}
      {usualHighEnd}
      onchoose={(frequenciesMhz) => pick(() => edit({ frequenciesMhz }))}
    />
    {#each names as name, end (end)}
      <NumberField
        name="frequencyMhz"
        label="{name} sends on"
        placeholder={end === 1 && own.frequenciesMhz
          ? 'nothing: one way'
          : String(round(1000 * band.radio.frequencyGhz, 3))}
        value={own.frequenciesMhz?.[end]}
        onenter={(mhz) => setFrequency(end, mhz)}
        onclear={() => setFrequency(end)}
      />
    {/each}
    <NumberField
      name="txPowerDbm"
      label="Cap on power"
      placeholder="none"
      value={own.txPowerDbm}
      onenter={(txPowerDbm) => edit({ txPowerDbm })}
      onclear={() => edit({ txPowerDbm: undefined })}
    />
    {#if band.modes.length > 0}
      <label class="above">
        <span class="quiet">Second band, whose capacity adds</span>
        <select
          bind:value={
            () => second?.radio.id ?? '',
            (id) =>
              pick(() =>
                edit(
                  { second: id ? { radio: id } : undefined },
                  { radios: [radioById(id) ?? band.radio] },
                ),
              )
          }
        >
          <option value="">None</option>
          <RadioOptions />
        </select>
      </label>
    {/if}
    {#if second}
      {#each names as name, end (end)}
        <AntennaSelect
          label="Second band’s antenna at {name}"
          radio={second.radio}
          {end}
          value={own.second?.antennas?.[end] ?? null}
          onchoose={(antenna) =>
            pick(() =>
              edit(
                {
                  second: defined({
                    radio: second.radio.id,
                    antennas: withAntenna(own.second?.antennas, end, antenna),
                  }),
                },
                { antennas: antenna && [antenna] },
              ),
            )}
        />
      {/each}
    {/if}
    {#if sharedModes.length > 0}
      <label class="above">
        <span class="quiet">Modulation for the whole link to hold</span>
        <select
          bind:value={
            () => link.modulation ?? '',
            (name) =>
              pick(() =>
                apply((plan) => editLink(plan, link.id, { modulation: name || undefined })),
              )
          }
        >
          <option value="">The slowest that meets the need</option>
          {#each sharedModes as { name } (name)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
    {/if}
    {#if band.sparePowerDb > 0 || link.stormPowerDb}
      <NumberField
        name="stormPowerDb"
        placeholder="none"
        value={link.stormPowerDb}
        onenter={(stormPowerDb) => apply((plan) => editLink(plan, link.id, { stormPowerDb }))}
        onclear={() => apply((plan) => editLink(plan, link.id, { stormPowerDb: undefined }))}
      />
    {/if}
  </div>
  <div class="pair"><DiversityFields {link} {hop} {names} {apply} /></div>
{/key}
{#if own.frequenciesMhz}<RadioChannelsNote radio={band.radio} />{/if}
{#if fault}<p class="fault" role="alert">{fault}</p>{/if}
{#if selection.result}
  <p class="inset" role="status">
    <span class="toned {toneOf(selection.result)}">{deliveryText(selection.result)}.</span>
    {#if own.frequenciesMhz}Loss to interference on this hop: {costText(
        selection.result.hops.at(hop)?.thresholdDegradationDb ?? null,
      )}.{/if}
  </p>
{/if}
{#each warnings as warning (warning)}<Caution>{warning}</Caution>{/each}
