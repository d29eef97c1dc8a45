<script lang="ts">
  import { count, fixed } from '../../base/text.ts';
  import { countsText } from '../../explain/equipment.ts';
  import type { FoundEquipment, Grade } from '../../formats/equipment/found.ts';
  import { antennaName } from '../../plan/lookup.ts';
  import { modesOf } from '../../plan/modes.ts';
  import { NO_EQUIPMENT, merged, newcomers } from '../../plan/stock.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { notices, sentence } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import type { ColumnChoice, Question } from '../../formats/text/column-choices.ts';
  import Ask from '../ui/Ask.svelte';
  import Caution from '../ui/Caution.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Segmented from '../ui/Segmented.svelte';

  const { files }: { files: readonly File[] } = $props();
  let figures = $state<Grade>('guaranteed');
  let frequencyGhz = $state<number>();
  let columns = $state.raw<readonly ColumnChoice[]>([]);
  let fault = $state('');
  const read = new Query<
    { name: string; found?: FoundEquipment; question?: Question; error?: string }[]
  >();

  $effect(() => {
    const options = { figures, frequencyGhz, columns };
    read.run(() =>
      Promise.all(
        files.map((file) =>
          engine.api.readEquipment(file, options).then(
            (answer) => ({ name: file.name, ...answer }),
            (error: unknown) => ({
              name: file.name,
              error: sentence(error).replace(' (--frequency-ghz)', ' below'),
            }),
          ),
        ),
      ),
    );
  });

  const results = $derived(read.value ?? []);
  const all = $derived(
    results.reduce((sum, { found }) => (found ? merged(sum, found) : sum), NO_EQUIPMENT),
  );

  const namesakes = $derived([
    ...newcomers(library.all.radios, all.radios).filter(({ name }) =>
      library.all.radios.some((own) => own.name === name),
    ),
    ...newcomers(library.all.antennas, all.antennas).filter((antenna) =>
      library.all.antennas.some((own) => antennaName(own) === antennaName(antenna)),
    ),
  ]);

  async function take(): Promise<void> {
    try {
      const [before, shown] = [library.all, workshop.importing];
      await library.change((own) => merged(own, all));
      const added = {
        radios: library.all.radios.slice(before.radios.length),
        antennas: library.all.antennas.slice(before.antennas.length),
      };
      notices.tell(
        `Added ${countsText(added).replace('no equipment', 'nothing new')} to My equipment.`,
      );
      // Files that were dropped while this was saved keep their own preview.
      if (workshop.importing === shown) workshop.importing = null;
    } catch (error) {
      fault = sentence(error);
    }
  }
</script>

<Dialog title="Import equipment" widthPx={620} onclose={() => (workshop.importing = null)}>
  {#each results as { name, found, question, error }, index (index)}
    {#if found}
      <h3><bdi>{name}</bdi>: {countsText(found)}</h3>
      <ul>
        {#each found.radios as radio (radio.id)}
          {@const modes = modesOf(radio)}
          <li>
            <bdi>{radio.name}</bdi>
            {#if modes.length > 0}<span class="quiet">
                {count(modes.length, 'mode')}, from {modes[0].name} at {fixed(modes[0].txPowerDbm)} and
                {fixed(modes[0].thresholdDbm)} dBm
              </span>{/if}
          </li>
        {/each}
        {#each found.antennas as antenna (antenna.id)}
          <li>
            <bdi>{antennaName(antenna)}</bdi>
            <span class="quiet">{fixed(antenna.gainDbi, 2)} dBi</span>
          </li>
        {/each}
      </ul>
      {#each found.notes as note (note)}
        {#if note.length > 300 && note.startsWith('Not used')}
          <Fold title="Columns that are not used"><p class="quiet">{note}</p></Fold>
        {:else if note.startsWith('Check')}<Caution>{note}</Caution>
        {:else}<p class="quiet">{note}</p>{/if}
      {/each}
    {:else if question}
      <h3><bdi>{name}</bdi></h3>
      <Ask {question} onanswer={(more) => (columns = [...columns, ...more])} />
    {:else}
      <p class="fault" role="alert">{error}</p>
    {/if}
  {:else}
    <p class="quiet">Reading…</p>
  {/each}
  {#if frequencyGhz !== undefined || results.some(({ error }) => error?.includes('names no band'))}
    <div class="pair">
      <NumberField
        name="frequencyGhz"
        value={frequencyGhz}
        onenter={(ghz) => (frequencyGhz = ghz)}
      />
    </div>
  {/if}
  {#if namesakes.length > 0}<Caution>
      My equipment has {namesakes.length === 1 ? 'one' : namesakes.length} of these under the same name,
      with other figures or another price. Both versions will be kept: rename or remove one there.
    </Caution>{/if}
  {#if fault}<p class="fault" role="alert">{fault}</p>{/if}
  {#snippet foot()}
    {#if results.some(({ found }) => found?.hasBothFigures)}
      <Segmented
        label="Figures"
        options={[
          ['guaranteed', 'Guaranteed figures'],
          ['typical', 'Typical figures'],
        ] as const}
        value={figures}
        onchoose={(grade) => (figures = grade)}
      />
    {/if}
    <button
      class="primary"
      disabled={read.busy || all.radios.length + all.antennas.length === 0}
      onclick={take}
    >
      Add to My equipment
    </button>
  {/snippet}
</Dialog>
