<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Diamond from '@lucide/svelte/icons/diamond';
  import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import Wind from '@lucide/svelte/icons/wind';
  import { TOOL_KEYS } from '../state/commands.ts';
  import { tools } from '../state/tools.svelte.ts';

  const TOOLS = [
    ['select', 'Select', MousePointer, 'Select and drag'],
    ['link', 'Link', Waypoints, 'Make a link'],
    ['site', 'Site', RadioTower, 'Place sites'],
    ['candidate', 'Candidate', Diamond, 'Mark places where a relay could stand'],
    ['storm-area', 'Storm', Wind, 'Draw an area or a front of dust'],
    ['no-build', 'No-build', Ban, 'Draw an area where no relay may be proposed'],
  ] as const;
</script>

<div class="card row" role="group" aria-label="Tools">
  {#each TOOLS as [tool, label, Icon, about] (tool)}
    <button
      class="plain"
      title="{about} ({TOOL_KEYS[tool].toUpperCase()})"
      aria-pressed={tools.current === tool}
      onclick={() => tools.choose(tool)}
    >
      <Icon />{label}
    </button>
  {/each}
</div>

<style>
  div {
    gap: 1px;
    padding: 3px;
  }
  @media (max-width: 1100px) {
    button {
      flex-direction: column;
      gap: 0;
      min-width: 40px;
      padding: 2px 4px 0;
      font-size: 10px;
    }
  }
</style>
