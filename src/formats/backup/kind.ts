/** The file that lists a backup's plans, and marks a zip as a backup. */
export const INDEX_NAME = 'shamal-backup.json';

/**
 * A zip's names stand as plain text. Ours starts with the index, which tells even one that is cut
 * short. One that was packed again has it in the directory at its end.
 */
export async function isBackup(file: Blob): Promise<boolean> {
  const head = await file.slice(0, 100).text();
  if (!head.startsWith('PK')) return false;
  return head.includes(INDEX_NAME) || (await file.slice(-1e6).text()).includes(INDEX_NAME);
}
