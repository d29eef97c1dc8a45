<script lang="ts">
  import { sentence } from '../state/notices.svelte.ts';
  import { forgetTyping, noteTyping } from '../state/typing.ts';

  interface Props {
    label: string;
    value: string;
    /** Throws to refuse the text, which then stays in the field with the reason under it. */
    onenter: (text: string) => unknown;
    unit?: string;
    placeholder?: string;
    /** `bare` hides the label, and `title` also hides the box until it is pointed at. */
    look?: 'labelled' | 'bare' | 'title';
    numeric?: boolean;
  }

  const { label, value, onenter, unit, placeholder, look = 'labelled', numeric }: Props = $props();
  const id = $props.id();

  /** What has been typed and not yet accepted, with the value that it was typed over. */
  let draft = $state<{ text: string; over: string; error?: string } | null>(null);
  const typed = $derived(draft?.over === value ? draft : null);

  async function enter(): Promise<void> {
    // A field that is being removed blurs too, and its derived values can no longer be read.
    const entered = draft && typed;
    if (!entered || entered.error) return forgetTyping();
    try {
      const pending = entered.text.trim() === value ? undefined : onenter(entered.text.trim());
      forgetTyping();
      if (pending instanceof Promise) await pending;
      if (draft === entered) draft = null;
    } catch (error) {
      forgetTyping();
      entered.error = sentence(error);
    }
  }

  function oninput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    draft = { text: currentTarget.value, over: value };
    noteTyping(label, draft.text);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') void enter();
    if (event.key !== 'Escape' || !typed) return;
    draft = null;
    forgetTyping();
    event.preventDefault();
  }
</script>

<div class="field {look}">
  <label for={id} class={look === 'labelled' ? 'quiet' : 'unseen'}>
    {label}{#if unit}<span class="unseen">, {unit}</span>{/if}
  </label>
  <div class="box">
    <input
      {id}
      {placeholder}
      {onkeydown}
      value={typed?.text ?? value}
      dir={numeric ? 'ltr' : 'auto'}
      autocomplete="off"
      spellcheck="false"
      enterkeyhint="done"
      data-entered={!typed}
      aria-invalid={!!typed?.error}
      aria-describedby={typed?.error ? `${id}-error` : undefined}
      style:padding-right={unit && `${unit.length * 0.52 + 1}em`}
      {oninput}
      onblur={enter}
    />
    {#if unit}<span class="unit quiet" aria-hidden="true">{unit}</span>{/if}
  </div>
  {#if typed?.error}<p class="fault" id="{id}-error" role="alert">{typed.error}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
  }
  .box {
    position: relative;
    display: flex;
    align-items: center;
  }
  input {
    width: 100%;
    text-overflow: ellipsis;
  }
  .unit {
    position: absolute;
    right: 8px;
    pointer-events: none;
  }
  .title input {
    font-weight: 600;
    text-align: left;
  }
  .title input:not(:hover, :focus) {
    border-color: transparent;
  }
  /* A small field has no room under it for a sentence. */
  .bare .fault {
    position: absolute;
    top: calc(100% + 4px);
    right: 0;
    z-index: 20;
    width: 220px;
    padding: 6px 8px;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
</style>
