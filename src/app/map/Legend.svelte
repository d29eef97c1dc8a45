<script lang="ts">
  import { LOCKED_TEXT, legendOf, shortfallOf } from '../../explain/legend.ts';
  import { candidateFits, remedyHint, sight } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import type { PinName } from './pins.ts';
  import PinIcon from '../ui/PinIcon.svelte';

  const pins = $derived.by((): [PinName, string][] => {
    const fits: [PinName, string][] = [
      ['fit-2', 'Would work as a relay'],
      ['fit-1', 'One hop would work'],
      ['fit-0', 'Neither would'],
    ];
    const shown = equipPreview.proposal?.result ?? selection.result;
    const shortfall = shown && shortfallOf(shown);
    const interfered =
      !overlays.paths && engine.analysis?.links.some(({ unmet }) => unmet.includes('interference'));
    return [
      ...(shortfall ? [[shortfall.mark, shortfall.text] as [PinName, string]] : []),
      ...(interfered && shortfall?.mark !== 'interfered'
        ? [['interfered', 'Interfered'] as [PinName, string]]
        : []),
      ...(remedyHint.route ? [['proposed', 'Where a relay would go'] as [PinName, string]] : []),
      ...(candidateFits.value?.size ? fits : []),
      ...(selection.result?.obstructed
        ? [['obstruction', 'Worst obstruction'] as [PinName, string]]
        : []),
    ];
  });
  const anyLocked = $derived(doc.plan.links.some((link) => link.locked));
  const added = $derived(overlays.all.map((overlay) => overlay.legend?.() ?? []));
</script>

<div class="legend card" role="group" aria-label="Legend">
  <div class="keys">
    {#if pins.length > 0 || sight.request}
      <div class="flow pins">
        {#each pins as [name, text] (name)}<span class="row pin">
            <PinIcon {name} />{text}
          </span>{/each}
        {#if sight.request}
          <span class="row"><i class="patch"></i>In sight for a {sight.targetHeightM} m mast</span>
          <span class="row"><i class="patch unknown"></i>Unknown</span>
          <button class="text" onclick={() => (sight.of = null)}>Hide</button>
        {/if}
      </div>
    {/if}
    {#each added as keys, index (index)}
      <div class="flow">
        {#each keys as key (key.text)}
          <span class="row" class:pin={'pin' in key}>
            {#if 'pin' in key}<PinIcon name={key.pin} />{:else}<i
                class={key.shape}
                style:--colour={key.colour}
                style:--width={key.widthPx && `${key.widthPx}px`}
              ></i>{/if}{key.text}
          </span>
        {/each}
      </div>
    {/each}
    {#if anyLocked && overlays.paths !== 'hide'}<span class="row">
        <i class="rails locked"></i>{LOCKED_TEXT}
      </span>{/if}
  </div>
  {#if overlays.paths !== 'hide'}
    <div class="keys">
      <b>Margin</b>
      {#each legendOf(doc.plan.targetMarginDb) as { status, range } (status)}
        <span class="row">
          <i class="swatch {status}"></i>{status}<span class="range">{range}</span>
        </span>
      {/each}
    </div>
  {/if}
</div>

<style>
  .legend {
    margin-right: 10px;
    padding: 4px 10px;
    font-size: var(--text-small);
  }
  .legend:not(:has(span)) {
    display: none;
  }
  .keys {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0 14px;
  }
  .flow {
    display: contents;
  }
  button {
    min-height: 0;
    pointer-events: auto;
  }
  .range {
    color: var(--ink-soft);
  }
  .pin {
    gap: 2px;
  }
  .ring {
    width: 13px;
    height: 13px;
    border: var(--width, 2px) solid var(--colour);
    border-radius: 50%;
  }
  .line,
  .dashes {
    width: 20px;
    border-top: var(--width, 3px) solid var(--colour);
  }
  .dashes {
    border-top-style: dashed;
  }
  .rails {
    width: 20px;
    height: 9px;
    border-block: 1.5px solid var(--colour);
  }
  .locked {
    --colour: var(--ink-soft);
    height: 5px;
  }
  .patch {
    width: 20px;
    height: 10px;
    background: #8b4ce896;
  }
  .unknown {
    background: #8080806e;
  }
  @container map (max-height: 320px) or (max-width: 480px) {
    .pins:not(:has(button)) {
      display: none;
    }
  }
  @container map (max-width: 720px) {
    .range {
      display: none;
    }
    .legend {
      max-width: calc(100cqw - 110px);
      margin-right: 6px;
      padding: 2px 7px;
      font-size: 10.5px;
    }
    .keys {
      gap: 0 7px;
    }
    .row {
      gap: 3px;
    }
    .pin > :global(svg) {
      width: 15px;
      height: 15px;
    }
    .swatch {
      width: 13px;
    }
    b {
      display: none;
    }
  }
</style>
