<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { doc } from '../state/document.svelte.ts';
  import { opening } from '../state/opening.svelte.ts';
  import { shelf } from '../state/shelf.svelte.ts';
  import TextField from '../ui/TextField.svelte';
  import ExportMenu from './ExportMenu.svelte';
  import MainMenu from './MainMenu.svelte';
  import StormBar from './StormBar.svelte';

  const SAVE_STATES = { saved: 'Saved', saving: 'Saving', unsaved: 'Not saved' };
</script>

<header>
  <div class="row name">
    <MainMenu />
    <h1><span class="wide-only">Shamal</span><span class="unseen narrow-only">Shamal</span></h1>
    <div class="grow">
      <TextField
        label="Plan name"
        look="title"
        value={doc.plan.name}
        onenter={(name) => name && doc.apply((plan) => ({ ...plan, name }))}
      />
    </div>
    <span
      class={['state', shelf.state === 'unsaved' ? 'fault' : 'quiet wide-only']}
      title="Plans are kept in this browser"
    >
      {SAVE_STATES[shelf.state]}
    </span>
  </div>
  <StormBar />
  <div class="row actions">
    <button
      class="icon"
      aria-label="Undo"
      title="Undo (Ctrl+Z)"
      disabled={!doc.canUndo}
      onclick={() => doc.undo()}
    >
      <Undo />
    </button>
    <button
      class="icon"
      aria-label="Redo"
      title="Redo (Ctrl+Shift+Z)"
      disabled={!doc.canRedo}
      onclick={() => doc.redo()}
    >
      <Redo />
    </button>
    <button
      aria-label="Open"
      title="Open a plan, a list of sites, elevation or a weather record"
      onclick={() => opening.choose()}
    >
      <FolderOpen /><span class="wide-only">Open</span>
    </button>
    <ExportMenu />
  </div>
</header>

<style>
  header {
    display: grid;
    grid-area: header;
    grid-template-columns: calc(var(--panel) - 8px) minmax(0, 1fr) auto;
    align-items: center;
    gap: 4px 10px;
    padding: 8px 10px 8px 8px;
    border-bottom: 1px solid var(--line);
  }
  h1 {
    font-size: 15px;
    font-weight: 720;
    letter-spacing: -0.01em;
  }
  .name {
    gap: 4px;
  }
  .state {
    flex: none;
    min-width: 44px;
  }
  @media (max-width: 1200px) {
    header {
      grid-template-columns: 230px minmax(0, 1fr) auto;
    }
    h1 {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  @media (max-width: 1060px) {
    .actions span {
      display: none;
    }
  }
  @media (max-width: 820px) {
    header {
      grid-template-columns: minmax(0, 1fr) auto;
      padding: 5px 8px 6px;
    }
    .actions {
      grid-area: 1 / 2;
      gap: 4px;
    }
    header > :global(.storm) {
      grid-column: 1 / -1;
    }
  }
</style>
