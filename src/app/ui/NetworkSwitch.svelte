<script lang="ts">
  import { preferences } from '../state/preferences.svelte.ts';
</script>

<div>
  <label class="choice">
    <input
      type="checkbox"
      bind:checked={() => preferences.saved.network, (network) => preferences.set({ network })}
    />
    Use the network
  </label>
  <p class="quiet">
    For the base map, imagery, terrain, buildings, place search and airport records. When it is off,
    Shamal asks no other server for anything.
  </p>
</div>
