import type { OutputFormat } from '../../formats/exports/outputs.ts';
import { linkName } from '../../plan/lookup.ts';
import { doc } from './document.svelte.ts';
import { download } from './download.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';

const ENDINGS = {
  geojson: '.geojson',
  kml: '.kml',
  csv: '-hops.csv',
  'sites-csv': '-sites.csv',
  'bill-csv': '-bill.csv',
  'interference-csv': '-interference.csv',
};

export async function exportPlan(format: OutputFormat & keyof typeof ENDINGS): Promise<void> {
  download(doc.plan.name, ENDINGS[format], await engine.api.write(format));
}

type Report = 'link' | 'network';

function reportOf(about: Report): { name: string; html: Promise<Blob> } | undefined {
  const { link } = selection;
  if (about === 'network') return { name: doc.plan.name, html: engine.api.write('network-html') };
  return link && { name: linkName(doc.plan, link), html: engine.api.write('html', link.id) };
}

export async function saveReport(about: Report): Promise<void> {
  const report = reportOf(about);
  if (report)
    download(report.name, about === 'link' ? '-report.html' : '-network.html', await report.html);
}

/** Prints from a frame out of sight, since a new window opened after a wait would be blocked. */
export async function printReport(about: Report): Promise<void> {
  const report = reportOf(about);
  if (!report) return;
  const srcdoc = await (await report.html).text();
  document.getElementById('report')?.remove();
  const frame = Object.assign(document.createElement('iframe'), {
    id: 'report',
    title: about === 'link' ? 'Link report' : 'Network report',
    srcdoc,
    inert: true,
  });
  frame.style.cssText = 'position: fixed; width: 0; height: 0; border: 0';
  frame.addEventListener('load', () => frame.contentWindow?.print());
  document.body.append(frame);
}

/** The address that opens a copy of this plan. It is also put on the clipboard, if that is allowed. */
export async function shareLink(): Promise<string> {
  const { shareFragment } = await import('../../formats/plan/share-link.ts');
  const address = location.origin + location.pathname + shareFragment(doc.plan);
  await navigator.clipboard?.writeText(address).then(
    () => notices.tell('The link is copied.'),
    () => undefined,
  );
  return address;
}
