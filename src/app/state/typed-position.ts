import type { LonLat } from '../../base/geo.ts';

type Taker = (text: string, use: (position: LonLat) => void) => Promise<void>;

let reader: typeof import('../../formats/text/coordinates.ts') | undefined;

/**
 * For a field of coordinates. Their reader loads when the field appears, because text that is
 * entered as the tab closes cannot wait for it.
 */
export function positionTaker(): Taker {
  const loading = import('../../formats/text/coordinates.ts').then((loaded) => (reader = loaded));
  // A failure is told under the field, when it is used.
  loading.catch(() => undefined);
  return async (text, use) => use((reader ?? (await loading)).readPosition(text));
}
