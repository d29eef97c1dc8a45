import type { Box } from '../../terrain/buildings/track.ts';
import { buildingFiles } from './buildings.svelte.ts';
import { engine } from './engine.svelte.ts';
import { attempt, notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';

const PART = /\.(dbf|prj|cpg|shx|qix|sbn|sbx|qmd|shp\.xml)$/i;

export function showBox([west, south, east, north]: Box): void {
  selection.show([
    [west, south],
    [east, north],
  ]);
}

async function mayHoldOutlines(file: File): Promise<boolean> {
  if (/\.(shp|zip|(geo)?json\w*)$/i.test(file.name)) return true;
  return /^\s*[{[]/.test(await file.slice(0, 200).text());
}

/** Null if the question is dismissed. */
function ask(name: string): Promise<boolean | null> {
  buildingFiles.asking?.answer(null);
  return new Promise((resolve) => {
    buildingFiles.asking = {
      name,
      answer(isBuildings) {
        buildingFiles.asking = undefined;
        resolve(isBuildings);
      },
    };
  });
}

async function load(files: readonly File[]): Promise<void> {
  const { box, notes, warnings, far } = await buildingFiles.add(files);
  const doubts = [...(far ? [far] : []), ...warnings];
  const text = [`${files[0].name} is loaded: ${notes[0]}`, ...doubts, ...notes.slice(1)].join(' ');
  const show = { label: 'Show it', run: () => showBox(box) };
  if (doubts.length > 0) notices.warn(text, show);
  else notices.tell(text, show);
}

/** Loads those of the files that hold footprints, and returns the rest. */
export async function takeBuildings(dropped: readonly File[]): Promise<File[]> {
  const taken = new Set<File>();
  for (const file of dropped) {
    if (PART.test(file.name) || !(await mayHoldOutlines(file))) continue;
    const parts = dropped.filter(
      ({ name }) =>
        PART.test(name) && name.replace(PART, '.shp').toLowerCase() === file.name.toLowerCase(),
    );
    const files = [file, ...parts];
    const kind = await engine.api.footprintKind(files);
    const isBuildings = kind === 'either' ? await ask(file.name) : kind === 'buildings';
    if (isBuildings !== false) for (const each of files) taken.add(each);
    if (isBuildings) await attempt(() => load(files));
  }
  return dropped.filter((file) => !taken.has(file));
}
