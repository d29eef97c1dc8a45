<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { hasChannel } from '../../analysis/interference/census.ts';
  import { doc } from '../state/document.svelte.ts';
  import { download } from '../state/download.ts';
  import { exportPlan, printReport, saveReport, shareLink } from '../state/exporting.ts';
  import { mapStatus } from '../state/map-status.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Popover from '../ui/Popover.svelte';

  let address = $state('');

  async function savePicture(): Promise<void> {
    if (mapStatus.picture) download(doc.plan.name, '.png', await mapStatus.picture());
  }
</script>

{#snippet item(title: string, detail: string, run: () => unknown, enabled = true)}
  <button class="item" disabled={!enabled} onclick={() => attempt(run)}>
    <span>{title}<small>{detail}</small></span>
  </button>
{/snippet}

<Popover label="Export" look="primary" menu>
  {#snippet face()}<Download /><span class="wide-only">Export</span>{/snippet}
  {@render item('GeoJSON plan', 'For QGIS, and to open here again', () => exportPlan('geojson'))}
  {@render item('KML', 'Masts and beams in Google Earth', () => exportPlan('kml'))}
  {@render item('CSV of hops', 'Every budget, for a spreadsheet', () => exportPlan('csv'))}
  {@render item('CSV of sites', 'Coordinates and heights', () => exportPlan('sites-csv'))}
  {#if doc.plan.links.some(hasChannel)}
    {@render item('CSV of interference', 'Every case at every receiver', () =>
      exportPlan('interference-csv'),
    )}
  {/if}
  {@render item('Bill of materials', 'Radios, antennas and new masts, as CSV', () =>
    exportPlan('bill-csv'),
  )}
  {@render item(
    'Picture of the map',
    'PNG, with legend and credits',
    savePicture,
    !!mapStatus.picture,
  )}
  <hr />
  {#if selection.scope === 'link'}
    {@render item(
      'Print the link report',
      'The selected link on A4, or as PDF',
      () => printReport('link'),
      !!selection.link,
    )}
    {@render item(
      'Save the link report',
      'The same as one HTML file',
      () => saveReport('link'),
      !!selection.link,
    )}
  {/if}
  {#if selection.hasNetwork}
    {@render item('Print the network report', 'Map, links, sites, sweep and bill, on A4', () =>
      printReport('network'),
    )}
    {@render item('Save the network report', 'The same as one HTML file', () =>
      saveReport('network'),
    )}
  {/if}
  <hr />
  {@render item(
    'Share link',
    'An address that carries a small plan',
    async () => (address = await shareLink()),
  )}
</Popover>

{#if address}
  <Dialog title="Share link" onclose={() => (address = '')}>
    <p>
      The whole plan is inside this address, and no server keeps it. Elevation files are not
      included.
    </p>
    <input
      readonly
      aria-label="Address"
      value={address}
      onfocus={({ currentTarget }) => currentTarget.select()}
    />
    {#if /^http:\/\/(127\.0\.0\.1|localhost)/.test(address)}
      <p class="quiet">
        It points at Shamal on this computer. It opens for anyone who runs Shamal on the same port.
      </p>
    {/if}
  </Dialog>
{/if}
