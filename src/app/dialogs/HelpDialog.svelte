<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const STEPS = [
    [
      'Make a link.',
      'Choose Link, then click or type its two ends. Drag a pin to move it, and click one to edit it.',
    ],
    [
      'Choose the weather.',
      'Pick a storm at the top, move the visibility slider, or draw one with the Storm tool.',
    ],
    [
      'Say what it needs.',
      'Needs, at the top, takes the capacity and the availability to design for.',
    ],
    [
      'Read the answer.',
      'The path’s colour at each point is the margin that a receiver would have there.',
    ],
    [
      'Fix it.',
      'Apply a listed remedy, press Choose equipment or Find relays, or drag a relay out of the path.',
    ],
    [
      'Bring files.',
      'Drop elevation, site lists, datasheets, weather records and plans anywhere, or paste rows from a spreadsheet.',
    ],
  ];
  const KEYS = [
    ['V, L, S, C, D, N', 'Select, link, site, candidate, storm (dust), no-build'],
    ['Enter, Escape', 'Finish or cancel a drawing'],
    ['Delete', 'Delete the selected site or area'],
    ['Ctrl+Z, Ctrl+Shift+Z', 'Undo and redo'],
    ['Arrows, + and −', 'Move and zoom the map, when it has the focus'],
  ];
</script>

<Dialog title="Help and keys" {onclose}>
  {#each STEPS as [step, how] (step)}<p><b>{step}</b> {how}</p>{/each}
  <table>
    <tbody>
      {#each KEYS as [keys, what] (keys)}<tr>
          <th scope="row"><b>{keys}</b></th><td>{what}</td>
        </tr>{/each}
    </tbody>
  </table>
  <p class="quiet">
    These are predictions from models, and real storms can be worse than theory: look at the
    cautious margin too, and survey a path before you build.
    <a href="licences.txt" target="_blank">Licences</a>
  </p>
</Dialog>
