<script lang="ts">
  import { defined } from '../../plan/lookup.ts';
  import type { Mode } from '../../plan/types.ts';
  import { USUAL_DELAY_NS } from '../../propagation/diversity.ts';
  import type { Signature } from '../../propagation/diversity.ts';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';

  interface Props {
    radioId: string;
    modes: readonly Mode[];
    onchange: (index: number, signature: Signature | undefined) => unknown;
  }

  const { radioId, modes, onchange }: Props = $props();
  const FIGURES = [
    ['widthMhz', 'signatureWidthMhz', 'Signature width', 'none'],
    ['depthDb', 'signatureDepthDb', 'Signature depth', 'none'],
    ['nonMinimumWidthMhz', 'signatureWidthMhz', 'Width, non-minimum phase', 'the same'],
    ['nonMinimumDepthDb', 'signatureDepthDb', 'Depth, non-minimum phase', 'the same'],
    ['delayNs', 'signatureDelayNs', 'Echo’s delay', String(USUAL_DELAY_NS)],
  ] as const;
  let chosen = $state(0);
  /** By radio and mode, the figures that wait for a width or a depth. */
  let drafts = $state.raw<Record<string, Partial<Signature>>>({});
  const index = $derived(Math.min(chosen, modes.length - 1));
  const mode = $derived(modes[index]);
  const place = $derived(`${radioId} ${mode.name}`);
  const figures = $derived<Partial<Signature>>(mode.signature ?? drafts[place] ?? {});
  const signed = $derived(modes.filter(({ signature }) => signature).length);

  function set(key: keyof Signature, value?: number): unknown {
    const next = defined({ ...figures, [key]: value });
    const { widthMhz, depthDb } = next;
    const whole = widthMhz !== undefined && depthDb !== undefined;
    drafts = { ...drafts, [place]: whole ? {} : next };
    if (whole) return onchange(index, { ...next, widthMhz, depthDb });
    return mode.signature && onchange(index, undefined);
  }
</script>

<Fold title="Signatures" gist={signed > 0 ? `${signed} of ${modes.length} modes` : 'none'}>
  <div class="pair">
    <label class="above">
      <span class="quiet">Signature of the mode</span>
      <select bind:value={() => index, (next) => (chosen = next)}>
        {#each modes as { name }, each (each)}<option value={each}>{name}</option>{/each}
      </select>
    </label>
    <span></span>
    {#key index}
      {#each FIGURES as [key, name, label, placeholder] (key)}
        <NumberField
          {name}
          {label}
          {placeholder}
          value={figures[key]}
          onenter={(value) => set(key, value)}
          onclear={() => set(key)}
        />
      {/each}
    {/key}
  </div>
  <p class="quiet" role="status">
    {mode.signature
      ? 'Selective fading counts in this mode.'
      : 'A signature is kept, and selective fading counts, once it has both a width and a depth.'}
  </p>
</Fold>
