import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Entry } from '../base/archive.ts';
import { InputError, messageOf, within } from '../base/errors.ts';
import { isZip } from '../base/signatures.ts';
import { checkTextSize } from '../formats/text/decode.ts';
import type { ByteSource } from '../terrain/source.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function fault(verb: string, path: string, error: unknown): unknown {
  if (error instanceof InputError) return error;
  return new InputError(
    `cannot ${verb} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
  );
}

function readPart(path: string, offset: number, length: number): Uint8Array<ArrayBuffer> {
  const descriptor = openSync(path, 'r');
  try {
    // It is filled at once, or cut to what was read, so it need not be zeroed.
    const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
    const got = readSync(descriptor, bytes, 0, length, offset);
    return got < length ? bytes.slice(0, got) : bytes;
  } finally {
    closeSync(descriptor);
  }
}

/** A whole file, or standard input for "-". One that is too large is refused before it is read. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path === '-') return Buffer.concat(await process.stdin.toArray());
    const stats = statSync(path);
    if (stats.isFile() && !isZip(readPart(path, 0, 4)))
      within(path, () => checkTextSize(stats.size));
    return readFileSync(path);
  } catch (error) {
    throw fault('read', path, error);
  }
}

/** The files under their bare names. They are read in turn, so that the first fault is the one told. */
export async function readEntries(paths: readonly string[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const path of paths) entries.push({ name: basename(path), bytes: await readInput(path) });
  return entries;
}

/** The file is opened for each read, so that any number of tiles can be in use. */
export function fileSource(path: string): ByteSource {
  try {
    readPart(path, 0, 1);
    const { size } = statSync(path);
    return {
      name: basename(path),
      sizeBytes: size,
      read: async (offset, length) =>
        readPart(path, offset, Math.max(0, Math.min(length, size - offset))),
    };
  } catch (error) {
    throw fault('read', path, error);
  }
}

/** Writes beside the target and then renames, so that the target is either whole or untouched. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  const partial = `${target}.${process.pid}.part`;
  try {
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return await writeFile(path, content);
    await writeFile(partial, content, { flush: true });
    if (existing) await chmod(partial, existing.mode);
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fault('write', path, error);
  }
}

/** To the file that --output names, or to standard output for "-" or none. */
export async function writeOutput(path: string | undefined, text: string): Promise<void> {
  if (path && path !== '-') await writeWhole(path, text);
  else process.stdout.write(text);
}
