<script lang="ts">
  import { ROLE_GROUPS } from '../../formats/lists/columns/roles.ts';
  import { bareUnit, unitsOf } from '../../formats/lists/columns/units.ts';
  import type { ColumnChoice } from '../../formats/text/column-choices.ts';
  import Ask from '../ui/Ask.svelte';
  import Fold from '../ui/Fold.svelte';
  import type { TablePreview } from '../worker/files-in.ts';

  const {
    table,
    onchoose,
  }: { table: TablePreview; onchoose: (choices: readonly ColumnChoice[]) => void } = $props();
  const COLUMNS_IN_VIEW = 5;
  const { columns, questions } = $derived(table.layout);
  const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
  const choice = (column: number, role: string | null): ColumnChoice => ({
    role: role ?? 'none',
    heading: `#${column + 1}`,
  });

  /** A role belongs to one column. The column that had it takes this one's, so two can be swapped. */
  function setRole(column: number, role: string | null): void {
    const had =
      role === null || role === 'unit' ? -1 : columns.findIndex((each) => each.role === role);
    onchoose([...(had < 0 ? [] : [choice(had, columns[column].role)]), choice(column, role)]);
  }
</script>

<h3><bdi>{table.name}</bdi></h3>
{#each questions as question (question.text)}<Ask {question} onanswer={onchoose} />{/each}
<div class="scroll">
  <table>
    <thead>
      <tr>
        {#each columns as { heading, role, unit, unitColumn }, column (column)}
          {@const title = heading || `Column ${column + 1}`}
          {@const units = role ? unitsOf(role) : []}
          <th scope="col">
            <label class="above">
              <bdi class="clip" {title}>{title}</bdi>
              <select class:used={role} bind:value={() => role, (next) => setRole(column, next)}>
                <option value={null}>Not used</option>
                {#each Object.entries(ROLE_GROUPS) as [group, roles] (group)}
                  <optgroup label={group}>
                    {#each Object.entries(roles) as [value, label] (value)}<option {value}>
                        {capital(label)}
                      </option>{/each}
                  </optgroup>
                {/each}
              </select>
            </label>
            {#if role && units.length > 1}
              <select
                aria-label="Unit of {title}"
                bind:value={
                  () => (unitColumn === undefined ? (unit ?? '') : ''),
                  (id) => onchoose([choice(column, id ? `${role}-${id}` : role)])
                }
              >
                {#if unitColumn !== undefined || !unit}
                  <option value="">
                    {unitColumn === undefined
                      ? (bareUnit(role)?.label ?? 'Unit by size')
                      : 'Each row’s own unit'}
                  </option>
                {/if}
                {#each units.filter((each) => unit || unitColumn !== undefined || each !== bareUnit(role)) as { id, label } (id)}<option
                    value={id}
                  >
                    {label}
                  </option>{/each}
              </select>
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.sample as row, index (index)}
        <tr>
          {#each columns.keys() as column (column)}<td class="clip">
              <bdi>{row[column] ?? ''}</bdi>
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if columns.length > COLUMNS_IN_VIEW}
  <Fold title="What all {columns.length} columns are read as">
    <p class="quiet">{table.used}</p>
  </Fold>
{/if}
{#if table.unused}<p class="quiet">{table.unused}</p>{/if}

<style>
  .scroll {
    min-height: max-content;
    overflow: auto;
  }
  th,
  td {
    min-width: 150px;
    max-width: 280px;
    padding-inline: 0 8px;
  }
  th {
    vertical-align: top;
  }
  th > select {
    width: 100%;
    margin-top: 4px;
  }
  .used {
    field-sizing: content;
    min-width: 100%;
    width: auto;
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
