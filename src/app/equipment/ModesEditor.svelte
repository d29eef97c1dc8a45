<script lang="ts">
  import { FIELDS } from '../../plan/fields.ts';
  import X from '@lucide/svelte/icons/x';
  import { within } from '../../base/errors.ts';
  import { readModes } from '../../formats/equipment/datasheet.ts';
  import { defined, numbering } from '../../plan/lookup.ts';
  import { modesOf } from '../../plan/modes.ts';
  import type { Mode, Radio } from '../../plan/types.ts';
  import { sentence } from '../state/notices.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import SignatureEditor from './SignatureEditor.svelte';

  const { radio, edit }: { radio: Radio; edit: (changes: Partial<Radio>) => unknown } = $props();
  const FIGURES = ['mbps', 'thresholdDbm', 'txPowerDbm'] as const;
  // In the order that they were typed, so that a row stays put while it is filled in.
  const modes = $derived(radio.modes?.length ? radio.modes : modesOf(radio));
  let said = $state.raw<{ radioId?: string; fault?: string; notes?: readonly string[] }>({});

  const change = (index: number, changes: Partial<Mode>): unknown =>
    edit({ modes: modes.with(index, defined({ ...modes[index], ...changes })) });

  async function tryEdit(
    make: () => { modes: readonly Mode[]; notes?: readonly string[] },
  ): Promise<void> {
    try {
      const made = make();
      await edit({ modes: made.modes });
      said = { radioId: radio.id, notes: made.notes };
    } catch (error) {
      said = { radioId: radio.id, fault: sentence(error) };
    }
  }

  function added(): Mode[] {
    const last = modes.at(-1) ?? {
      mbps: 100,
      thresholdDbm: radio.sensitivityDbm,
      txPowerDbm: radio.txPowerDbm,
    };
    return [
      ...modes,
      defined({
        ...last,
        signature: undefined,
        name: numbering(
          'Mode ',
          modes.map(({ name }) => name),
        )(),
      }),
    ];
  }

  /** Several cells are a table, whichever field they are pasted into. */
  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const intoBox = event.target instanceof HTMLInputElement && event.target.name === 'rows';
    if (!intoBox && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    void tryEdit(() => within('the pasted table', () => readModes(text)));
  }
</script>

<section class="stack" aria-label="Datasheet" {onpaste}>
  {#if modes.length > 0}
    <div class="grid">
      {#each ['Mode', 'Capacity, Mbit/s', 'Threshold, dBm', 'Transmit power, dBm', ''] as heading (heading)}<span
          class="quiet"
        >
          {heading}
        </span>{/each}
      {#each modes as mode, index (index)}
        <TextField
          label="Name of mode {index + 1}"
          look="bare"
          value={mode.name}
          onenter={(name) => name && change(index, { name })}
        />
        {#each FIGURES as name (name)}
          <NumberField
            {name}
            label="{FIELDS[name].label} of {mode.name}"
            look="bare"
            value={mode[name]}
            onenter={(value) => change(index, { [name]: value })}
          />
        {/each}
        <button
          class="icon"
          aria-label="Remove {mode.name}"
          onclick={() => tryEdit(() => ({ modes: modes.toSpliced(index, 1) }))}
        >
          <X />
        </button>
      {/each}
    </div>
  {/if}
  <div class="row">
    <button onclick={() => tryEdit(() => ({ modes: added() }))}>Add a mode</button>
    <input
      class="grow"
      name="rows"
      aria-label="Paste a datasheet"
      placeholder="or paste a table from a spreadsheet here"
      autocomplete="off"
    />
  </div>
  {#if said.radioId === radio.id}
    {#if said.fault}<p class="fault" role="alert">{said.fault}</p>{/if}
    {#each said.notes ?? [] as note (note)}<p class="quiet">{note}</p>{/each}
  {/if}
  {#if modes.length > 0}
    <SignatureEditor
      radioId={radio.id}
      {modes}
      onchange={(index, signature) => change(index, { signature })}
    />
  {/if}
  {#if !radio.modes?.length}
    <p class="quiet">
      {modes.length > 0
        ? 'These rows follow from its bandwidth and noise figure. Once you change one'
        : 'A table gives capacity. With one'}, the table takes the place of the power and the
      sensitivity above.
    </p>
  {/if}
</section>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr)) auto;
    align-items: center;
    gap: 3px 6px;
  }
  /* The headings give the units, which on a phone would crowd the figures out. */
  .grid :global(.unit) {
    display: none;
  }
  .grid :global(input) {
    padding-right: 6px !important;
  }
</style>
