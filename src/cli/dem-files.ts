import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isSidecar, sidecarsAmong } from '../terrain/files/names.ts';
import { openElevationFiles } from '../terrain/open-file.ts';
import type { ElevationFile, HeightUnit } from '../terrain/source.ts';
import { fileSource } from './files.ts';

function sidecarsIn(folder: string): { name: string }[] {
  try {
    return readdirSync(folder)
      .filter(isSidecar)
      .map((name) => ({ name: join(folder, name) }));
  } catch {
    // A missing folder is reported with the file that was asked for.
    return [];
  }
}

/** The files named, each with the sidecars that lie beside it. */
export function openWithSidecars(
  paths: readonly string[],
  unit?: HeightUnit,
): Promise<ElevationFile[]> {
  const folders = new Map<string, { name: string }[]>();
  const given = new Map(paths.map((path) => [resolve(path), path]));
  for (const path of [...given.keys()].filter((each) => !isSidecar(each))) {
    const nearby = folders.get(dirname(path)) ?? sidecarsIn(dirname(path));
    folders.set(dirname(path), nearby);
    for (const { name } of sidecarsAmong(path, nearby)) given.set(name, name);
  }
  return openElevationFiles(
    [...given].map(([name, asTyped]) => ({ ...fileSource(asTyped), name, unit })),
  );
}
