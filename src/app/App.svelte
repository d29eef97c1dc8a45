<script lang="ts">
  import Dock from './dock/Dock.svelte';
  import Header from './header/Header.svelte';
  import MapView from './map/MapView.svelte';
  import SidePanel from './panels/SidePanel.svelte';
  import { buildingFiles } from './state/buildings.svelte.ts';
  import { isTyping, onKey } from './state/commands.ts';
  import { follow } from './state/follow.svelte.ts';
  import { enterTyped, guardLeaving } from './state/leaving.ts';
  import { opening } from './state/opening.svelte.ts';
  import { selection } from './state/selection.svelte.ts';
  import { workshop } from './state/workshop.svelte.ts';
  import Notices from './ui/Notices.svelte';

  const PANES = [
    ['plan', 'Link and inputs'],
    ['charts', 'Charts and tables'],
  ] as const;
  let dropping = $state(false);
  follow();

  function ondragover(event: DragEvent): void {
    dropping = event.dataTransfer?.types.includes('Files') ?? false;
    if (dropping) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    dropping = false;
    if (files.length === 0) return;
    event.preventDefault();
    void opening.files(files);
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain').trimEnd();
    if (text && !isTyping(event) && !document.querySelector('dialog[open]'))
      void opening.pasted(text);
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  {onpaste}
  ondragleave={({ relatedTarget }) => (dropping &&= relatedTarget !== null)}
  onkeydown={onKey}
  onhashchange={() => opening.sharedPlan()}
  onbeforeunload={guardLeaving}
  onpagehide={enterTyped}
/>
<!-- A phone may discard a hidden page without another word. -->
<svelte:document onvisibilitychange={() => document.hidden && enterTyped()} />

<div class="app">
  <Header />
  <main>
    <div class="side">
      <SidePanel />
      <Notices />
    </div>
    <MapView />
    <div class="row panes narrow-only" role="group" aria-label="What to show under the map">
      {#each PANES as [pane, label] (pane)}
        <button
          class="plain grow"
          aria-pressed={selection.pane === pane}
          onclick={() => (selection.pane = pane)}
        >
          {label}
        </button>
      {/each}
    </div>
    <Dock />
  </main>
</div>

{#if dropping}<p class="dropping">
    Drop a plan, a backup, a list of sites, equipment, elevation, buildings, climate or weather
  </p>{/if}
{#if workshop.tab}
  {#await import('./equipment/EquipmentDialog.svelte') then { default: EquipmentDialog }}<EquipmentDialog
    />{/await}
{/if}
{#if workshop.importing}
  {#await import('./equipment/ImportEquipment.svelte') then { default: ImportEquipment }}
    {#key workshop.importing}<ImportEquipment files={workshop.importing ?? []} />{/key}
  {/await}
{/if}
{#if buildingFiles.asking}
  {@const asking = buildingFiles.asking}
  {#await import('./panels/BuildingsQuestion.svelte') then { default: BuildingsQuestion }}
    {#key asking}<BuildingsQuestion {...asking} />{/key}
  {/await}
{/if}
{#if opening.tables}
  {#await import('./dialogs/ImportDialog.svelte') then { default: ImportDialog }}
    {#key opening.tables}<ImportDialog
        tables={opening.tables ?? []}
        onclose={() => (opening.tables = null)}
      />{/key}
  {/await}
{/if}

<style>
  .app {
    --panel: 380px;
    display: grid;
    grid-template: 'header' auto 'main' minmax(0, 1fr) / minmax(0, 1fr);
    height: 100dvh;
    overflow: hidden;
  }
  main {
    display: grid;
    grid-template: 'panel map' minmax(0, 1fr) 'panel dock' auto / var(--panel) minmax(0, 1fr);
  }
  .side {
    display: grid;
    grid-area: panel;
    grid-template: 'panel' minmax(0, 1fr) 'notices' auto / minmax(0, 1fr);
  }
  .panes {
    grid-area: panes;
    gap: 2px;
    padding: 3px 6px;
    border-block: 1px solid var(--line);
  }
  .panes button {
    flex: 1;
    min-height: 30px;
  }
  .dropping {
    position: fixed;
    inset: 10px;
    z-index: 50;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--accent-wash) 88%, transparent);
    font-size: 18px;
    font-weight: 600;
    pointer-events: none;
  }
  @media (max-width: 1100px) {
    .app {
      --panel: 340px;
    }
  }
  @media (max-width: 820px) {
    main {
      grid-template: 'map' 44% 'panes' auto 'panel' minmax(0, 1fr) 'notices' auto / minmax(0, 1fr);
    }
    .side {
      display: contents;
    }
  }
</style>
