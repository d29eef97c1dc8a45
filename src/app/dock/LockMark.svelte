<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import { LOCKED_TEXT } from '../../explain/legend.ts';
</script>

<span class="lock" role="img" aria-label={LOCKED_TEXT} title={LOCKED_TEXT}><Lock /></span>
