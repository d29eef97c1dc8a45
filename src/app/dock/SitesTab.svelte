<script lang="ts">
  import Hub from '../panels/Hub.svelte';
</script>

<div class="stack"><Hub /></div>

<style>
  div {
    padding: 8px 10px;
  }
</style>
