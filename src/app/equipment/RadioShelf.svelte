<script lang="ts">
  import { count, fixed } from '../../base/text.ts';
  import { channelListText, readChannelList } from '../../formats/equipment/channel-list.ts';
  import { slugOf } from '../../formats/equipment/found.ts';
  import { usedBy } from '../../plan/hop-equipment.ts';
  import { kitsOf } from '../../plan/kit.ts';
  import { find, numbering } from '../../plan/lookup.ts';
  import { PRESET_RADIOS, radioFrom } from '../../plan/presets.ts';
  import { copyRadio, editRadio, revised } from '../../plan/radio-edits.ts';
  import type { Radio } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { createItem, entriesOf, replaceItem } from './shelving.ts';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import ModesEditor from './ModesEditor.svelte';
  import RadioChannelsNote from './RadioChannelsNote.svelte';
  import ShelfBar from './ShelfBar.svelte';

  const { link } = $derived(selection);
  const entries = $derived([
    ...entriesOf('plan', doc.plan.radios),
    ...entriesOf('library', library.all.radios),
    ...entriesOf(
      'preset',
      PRESET_RADIOS.filter(({ id }) => !find(doc.plan.radios, id)),
    ),
  ]);
  let key = $state<string>();
  const inView = $derived(
    link && `plan ${kitsOf(doc.plan, link).at(selection.hopIndex)?.[0].radio.id}`,
  );
  const chosen = $derived(
    entries.find((entry) => entry.key === key) ??
      entries.find((entry) => entry.key === inView) ??
      entries[0],
  );
  const radio = $derived(chosen.item);
  const isPreset = $derived(chosen.home !== 'library' && !!find(PRESET_RADIOS, radio.id));
  const users = $derived(
    chosen.home === 'plan'
      ? doc.plan.links.filter((each) => usedBy([each]).radios.has(radio.id))
      : [],
  );
  const linkUses = $derived(!!link && users.includes(link));

  function fork(changes: Partial<Radio> = {}): void {
    doc.apply((plan) => copyRadio(plan, radio, changes, link?.id));
    key = `plan ${doc.plan.radios.at(-1)?.id}`;
  }

  function edit(changes: Partial<Radio>): unknown {
    if (isPreset) return fork(changes);
    if (chosen.home === 'library') return replaceItem('radios', chosen, revised(radio, changes));
    return doc.apply((plan) => editRadio(plan, radio.id, changes));
  }

  function create(): Promise<string> {
    const name = numbering(
      'Radio ',
      library.all.radios.map((each) => each.name),
    )();
    const modes = [{ name: 'QPSK', mbps: 100, thresholdDbm: -80, txPowerDbm: 20 }];
    return createItem('radios', radioFrom({ id: slugOf(name), name, frequencyGhz: 18, modes }));
  }
</script>

{#snippet needed(
  name:
    | 'frequencyGhz'
    | 'txPowerDbm'
    | 'sensitivityDbm'
    | 'txGainDbi'
    | 'rxGainDbi'
    | 'feederLossDbPerM'
    | 'feederLengthM',
  label?: string,
)}
  <NumberField {name} {label} value={radio[name]} onenter={(value) => edit({ [name]: value })} />
{/snippet}
{#snippet optional(
  name:
    'bandwidthMhz' | 'price' | 'overloadDbm' | 'dishDiameterM' | 'maxTxPowerDbm' | 'noiseFigureDb',
  label?: string,
)}
  <NumberField
    {name}
    {label}
    placeholder="not given"
    value={radio[name]}
    onenter={(value) => edit({ [name]: value })}
    onclear={() => edit({ [name]: undefined })}
  />
{/snippet}

<ShelfBar
  kind="radios"
  noun="Radio"
  {entries}
  {chosen}
  onchoose={(next) => (key = next)}
  oncreate={create}
/>
{#if isPreset}
  <p class="quiet">
    This is a preset. Changing a figure {linkUses
      ? 'gives this link its own copy'
      : 'makes a copy of it in this plan'}.
  </p>
{:else if users.length > 1}
  <p class="quiet">
    Changes apply to all {count(users.length, 'link')} with this radio.
    {#if linkUses}<button class="text" onclick={() => fork()}>
        Give this link its own copy
      </button>{/if}
  </p>
{/if}
<div class="fields">
  <div class="wide">
    <TextField label="Radio name" value={radio.name} onenter={(name) => name && edit({ name })} />
  </div>
  {@render needed('frequencyGhz')}
  {@render optional('bandwidthMhz', 'Channel width')}
  {@render optional('price', 'Price, both ends')}
  {#if !radio.modes?.length}
    {@render needed('txPowerDbm')}
    {@render optional('maxTxPowerDbm')}
    {@render needed('sensitivityDbm')}
  {/if}
</div>
<ModesEditor {radio} {edit} />
<Fold
  title="Channels that you hold"
  gist={radio.channelsMhz ? count(radio.channelsMhz.length, 'channel') : 'any of its band’s raster'}
>
  <TextField
    label="Low and high frequency of each channel"
    unit="MHz"
    numeric
    placeholder="such as 17727.5/18737.5; 17755/18765"
    value={channelListText(radio.channelsMhz ?? [])}
    onenter={(text) => edit({ channelsMhz: text ? readChannelList(text) : undefined })}
  />
  <RadioChannelsNote {radio} />
</Fold>
<Fold
  title="Its own antennas, feeders and receiver"
  gist="{fixed(radio.txGainDbi)} + {fixed(radio.rxGainDbi)} dBi, for a hop with no others"
>
  <div class="fields">
    {@render optional('dishDiameterM')}
    {@render needed('txGainDbi')}
    {@render needed('rxGainDbi')}
    {@render needed('feederLossDbPerM')}
    {@render needed('feederLengthM', 'Feeders, both ends')}
    {@render optional('noiseFigureDb')}
    {@render optional('overloadDbm')}
  </div>
</Fold>
