import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { TileCache } from '../terrain/downloads.ts';
import { writeWhole } from './files.ts';

export function diskCache(): TileCache {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'shamal');
  const pathOf = (url: string): string =>
    join(folder, `${createHash('sha256').update(url).digest('hex').slice(0, 32)}.png`);
  return {
    get: (url) => readFile(pathOf(url)),
    async put(url, bytes) {
      await mkdir(folder, { recursive: true });
      await writeWhole(pathOf(url), bytes);
    },
  };
}
