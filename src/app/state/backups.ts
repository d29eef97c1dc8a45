import { messageOf, within } from '../../base/errors.ts';
import { count, listed } from '../../base/text.ts';
import { lacking, readBackup, rewritten, writeBackup } from '../../formats/backup/backup.ts';
import type { KeptPlan } from '../../formats/backup/backup.ts';
import { readLibrary } from '../../formats/equipment/library.ts';
import { merged } from '../../plan/stock.ts';
import { download } from './download.ts';
import { library } from './library.svelte.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { shelf, textOf } from './shelf.svelte.ts';

/** A damaged record may lack any of these. */
async function heldPlans(): Promise<KeptPlan[]> {
  return (await shelf.entries()).map((entry) => ({
    name: String(entry.name ?? 'Unnamed'),
    text: textOf(entry),
    savedAt: Number.isFinite(entry.savedAt) ? entry.savedAt : 0,
  }));
}

export async function downloadBackup(): Promise<void> {
  const [plans, equipment] = [await heldPlans(), await library.text()];
  const now = new Date();
  const day = new Date(+now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  download(`Shamal backup ${day}`, '.zip', new Blob([writeBackup({ plans, equipment })]));
  const holds = `The backup holds ${count(plans.length, 'plan')}${equipment ? ' and My equipment' : ''}`;
  if (shelf.listedAll) notices.tell(`${holds}. To restore it, drop it on Shamal.`);
  else notices.warn(`${holds}, from this tab only: the browser’s storage could not be read.`);
}

/** How many radios and antennas were new. */
async function restoreEquipment(text: string): Promise<number> {
  const more = readLibrary(text);
  const size = (): number => library.all.radios.length + library.all.antennas.length;
  await library.restore();
  const before = size();
  await library.change((own) => merged(own, more));
  return size() - before;
}

/** Adds what this browser lacks, and changes nothing that it has. */
export async function restoreBackup(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { plans, equipment, missing, unlisted } = within(file.name, () => readBackup(bytes));
  const held = await heldPlans();
  const added = lacking(held, plans);
  const refused = await shelf.stock(added);
  preferences.set({ welcomed: true });

  const names = (some: readonly string[]): string => listed(some.map((name) => `“${name}”`));
  const namesakes = added.filter(({ name }) => held.some((plan) => plan.name === name));
  const unreadable = added.filter(({ text }) => !rewritten(text)).map(({ name }) => name);
  const known = plans.length - added.length;
  const news = [
    `Restored ${count(added.length, 'plan')}.`,
    known > 0 && `${count(known, 'plan was', 'plans were')} here already.`,
    namesakes.length > 0 &&
      'Where a plan here has the same name but differs, both are kept, each with its own time.',
  ];
  const faults = [
    unreadable.length > 0 && `${names(unreadable)} cannot be opened, but nothing of it is lost.`,
    refused > 0 && `This browser would not store ${count(refused, 'plan')}: keep the backup.`,
    missing.length > 0 && `The backup has lost ${names(missing)}.`,
    unlisted.length > 0 && `Not part of the backup, and not opened: ${listed(unlisted)}.`,
  ];
  try {
    const gained = equipment === undefined ? 0 : await restoreEquipment(equipment);
    if (gained > 0) news.push(`My equipment gained ${count(gained, 'item')}.`);
  } catch (error) {
    faults.push(`My equipment is not restored, and stays in the backup: ${messageOf(error)}`);
  }
  const text = [...news, ...faults].filter(Boolean).join(' ');
  const show = { label: 'Show the list', run: () => (shelf.listing = true) };
  if (faults.some(Boolean)) notices.warn(text, show);
  else notices.offer(text, show);
}
