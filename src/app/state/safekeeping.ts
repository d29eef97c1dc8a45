import { isBackup } from '../../formats/backup/kind.ts';
import { attempt, notices } from './notices.svelte.ts';
import { recall, remember } from './preferences.svelte.ts';
import { shelf } from './shelf.svelte.ts';

const TOLD_KEY = 'shamal.toldOfStorage';
const QUIET_MS = 30 * 24 * 3600_000;

export const NOT_PROMISED = 'This browser has not promised to keep your plans.';

/** False too where there is nobody to ask, as on a page served without HTTPS. */
async function answerTo(question: 'persist' | 'persisted'): Promise<boolean> {
  try {
    return await navigator.storage[question]();
  } catch {
    return false;
  }
}

export const isPersistent = (): Promise<boolean> => answerTo('persisted');

let asked = false;

/** Call it when the user has made something: some browsers put the question to them. */
export async function askToPersist(): Promise<void> {
  if (asked) return;
  asked = true;
  await shelf.settled();
  // Storage that fails outright has a warning of its own.
  if (shelf.atRisk || (await isPersistent()) || (await answerTo('persist'))) return;
  if (Date.now() - Number(recall('localStorage', TOLD_KEY)) < QUIET_MS) return;
  remember('localStorage', TOLD_KEY, String(Date.now()));
  notices.offer(NOT_PROMISED, { label: 'Download a backup', run: () => void attempt(backUp) });
}

export async function backUp(): Promise<void> {
  await (await import('./backups.ts')).downloadBackup();
}

/** Restores any backups among the files, and returns the rest. */
export async function takeBackups(files: readonly File[]): Promise<File[]> {
  const rest: File[] = [];
  for (const file of files) {
    // Whoever reads it next says why a file cannot be read.
    if (!(await isBackup(file).catch(() => false))) rest.push(file);
    else
      await attempt(async () => {
        await (await import('./backups.ts')).restoreBackup(file);
        void askToPersist();
      });
  }
  return rest;
}
