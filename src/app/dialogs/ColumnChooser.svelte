<script lang="ts">
  import type { Layout } from '../../formats/lists/columns/layout.ts';
  import { ROLE_LABELS } from '../../formats/lists/columns/roles.ts';
  import type { Role } from '../../formats/lists/columns/roles.ts';
  import type { HeightUnit } from '../../terrain/source.ts';
  import type { TablePreview } from '../worker/files-in.ts';

  const {
    table,
    layout,
    onchange,
  }: { table: TablePreview; layout: Layout; onchange: (layout: Layout) => void } = $props();
  const columns = $derived([
    ...Array(Math.max(table.headers.length, ...table.sample.map((row) => row.length))).keys(),
  ]);

  /** A role belongs to one column. The column that had it takes this one's, so two can be swapped. */
  function setRole(column: number, role: Role | null): void {
    const old = layout.roles[column] ?? null;
    const roles = columns.map((at) =>
      at === column ? role : role && layout.roles[at] === role ? old : (layout.roles[at] ?? null),
    );
    onchange({ ...layout, roles, notes: [] });
  }
</script>

<div class="row wrap">
  <h3 class="grow">{table.name}</h3>
  <select
    aria-label="Unit of heights"
    bind:value={
      () => layout.heightUnit ?? '',
      (unit) => onchange({ ...layout, heightUnit: (unit || undefined) as HeightUnit | undefined })
    }
  >
    <option value="">Heights as headed, or in metres</option>
    <option value="m">Heights in metres</option>
    <option value="ft">Heights in feet</option>
  </select>
</div>
<div class="scroll">
  <table>
    <thead>
      <tr>
        {#each columns as column (column)}
          {@const header = table.headers[column] || `Column ${column + 1}`}
          <th scope="col">
            <label class="above">
              <bdi>{header}</bdi>
              <select
                class:used={layout.roles[column]}
                bind:value={() => layout.roles[column] ?? null, (role) => setRole(column, role)}
              >
                <option value={null}>Keep as a note</option>
                {#each Object.entries(ROLE_LABELS) as [role, label] (role)}<option value={role}>
                    {label}
                  </option>{/each}
              </select>
            </label>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.sample as row, index (index)}
        <tr>
          {#each columns as column (column)}<td class="clip">
              <bdi>{row[column] ?? ''}</bdi>
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroll {
    min-height: max-content;
    overflow: auto;
  }
  th,
  td {
    min-width: 130px;
    max-width: 220px;
    padding-inline: 0 8px;
  }
  .used {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
