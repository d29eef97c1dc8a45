<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { doc } from '../state/document.svelte.ts';
  import { notices, sentence } from '../state/notices.svelte.ts';
  import { matchOnline, matchPlaces, matchSites } from '../state/places.ts';
  import type { Match } from '../state/places.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';

  interface Props {
    label: string;
    onpick: (match: Match) => void;
    sitesOnly?: boolean;
    /** Takes the focus, unless that would raise a phone's keyboard over the map. */
    focus?: boolean;
  }

  const { label, onpick, sitesOnly, focus }: Props = $props();
  const id = $props.id();
  interface Found {
    readonly asked: string;
    readonly matches: readonly Match[];
    readonly note: string;
    readonly offerOnline: boolean;
  }

  let text = $state('');
  let found = $state.raw<Found | null>(null);
  let active = $state(0);
  /** What was entered before its matches were known, to be taken in the order of typing. */
  let entered: Promise<void> = Promise.resolve();
  let waiting = 0;
  const optionCount = $derived(found ? found.matches.length + Number(found.offerOnline) : 0);

  async function lookUp(asked: string, online = false): Promise<Found> {
    let [matches, note]: [readonly Match[], string] = [
      [],
      'Nothing found. Coordinates go latitude first: 24.6453, 46.696.',
    ];
    try {
      matches = await (online
        ? matchOnline(asked)
        : sitesOnly
          ? matchSites(doc.plan, asked)
          : matchPlaces(doc.plan, asked, tools.places.at(-1)?.position));
    } catch (error) {
      note = sentence(error);
    }
    // What is typed goes to the online service only when the user asks for that.
    const offerOnline =
      !online &&
      !sitesOnly &&
      preferences.mayUseNetwork &&
      /\p{L}{3}/u.test(asked) &&
      !asked.startsWith('http');
    return {
      asked,
      matches,
      note: matches.length > 0 ? '' : sitesOnly ? 'No site has that name.' : note,
      offerOnline,
    };
  }

  async function search(online = false): Promise<void> {
    const answer = text.trim() ? await lookUp(text, online) : null;
    if (!answer || answer.asked === text) [found, active] = [answer, 0];
  }

  /** The field is cleared at once, so that the next place can be typed while this one is sought. */
  function enter(): void {
    const asked = text;
    if (!asked.trim()) return;
    if (found?.asked === asked && waiting === 0) return pick(active);
    [text, found] = ['', null];
    waiting++;
    entered = entered.then(async () => {
      const answer = await lookUp(asked);
      waiting--;
      if (answer.matches.length > 0) onpick(answer.matches[0]);
      else if (text === '' && waiting === 0) [text, found, active] = [asked, answer, 0];
      else notices.warn(`“${asked}” was not used. ${answer.note}`);
    });
  }

  function pick(index: number): void {
    const match = found?.matches[index];
    if (!match) return void (found?.offerOnline && search(true));
    [text, found] = ['', null];
    onpick(match);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && optionCount > 0) active = (active + step + optionCount) % optionCount;
    else if (event.key === 'Enter') enter();
    else if (event.key === 'Escape' && text) [text, found] = ['', null];
    else return;
    event.preventDefault();
  }
</script>

{#snippet option(index: number, title: string, detail: string)}
  <!-- The field keeps the focus and handles the keys. -->
  <li
    id="{id}-{index}"
    role="option"
    aria-selected={index === active}
    onmousedown={(event) => {
      event.preventDefault();
      pick(index);
    }}
  >
    <bdi>{title}</bdi> <span class="quiet">{detail}</span>
  </li>
{/snippet}

<div class="search">
  <Search />
  <input
    bind:value={text}
    {@attach (input) => void (focus && matchMedia('(pointer: fine)').matches && input.focus())}
    data-entered={text === ''}
    role="combobox"
    aria-label={label}
    aria-autocomplete="list"
    aria-expanded={optionCount > 0}
    aria-controls={optionCount > 0 ? id : undefined}
    aria-activedescendant={optionCount > 0 ? `${id}-${active}` : undefined}
    placeholder={label}
    autocomplete="off"
    spellcheck="false"
    enterkeyhint="go"
    oninput={() => search()}
    onfocus={() => search()}
    onblur={() => (found = null)}
    {onkeydown}
  />
  {#if found}
    <div class="card results">
      {#if found.note}<p class="quiet" role="status">{found.note}</p>{/if}
      {#if optionCount > 0}
        <ul {id} role="listbox" aria-label="Places">
          {#each found.matches as match, index (match)}{@render option(
              index,
              match.label,
              match.detail,
            )}{/each}
          {#if found.offerOnline}{@render option(
              found.matches.length,
              'Search online',
              `for “${text}”`,
            )}{/if}
        </ul>
      {/if}
    </div>
  {/if}
</div>

<style>
  .search {
    position: relative;
    display: flex;
    align-items: center;
  }
  .search > :global(svg) {
    position: absolute;
    left: 8px;
    color: var(--ink-soft);
    pointer-events: none;
  }
  .search input {
    width: 100%;
    padding-left: 30px;
  }
  .results {
    position: absolute;
    top: calc(100% + 4px);
    z-index: 30;
    width: 100%;
    padding: 4px;
  }
  .results p,
  li {
    padding: 6px 8px;
    border-radius: 4px;
  }
  li {
    cursor: pointer;
  }
  li:hover,
  li[aria-selected='true'] {
    background: var(--accent-wash);
  }
</style>
