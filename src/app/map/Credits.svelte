<script lang="ts">
  import { mapStatus } from '../state/map-status.svelte.ts';
</script>

<p>
  {#if mapStatus.base === 'offline' && !mapStatus.imageryUrl}<b>Offline map</b>{/if}
  {#each mapStatus.credits as { text, url } (text)}
    <a href={url} target="_blank" rel="noreferrer">{text}</a>
  {/each}
</p>

<style>
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0 8px;
    padding: 1px 8px;
    border-top-left-radius: var(--radius);
    background: var(--surface);
    font-size: 10px;
    pointer-events: auto;
  }
  a {
    color: var(--ink-soft);
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  @media (max-width: 820px) {
    p {
      gap: 0 6px;
      font-size: 8.5px;
    }
  }
</style>
