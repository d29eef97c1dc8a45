import type { Surroundings } from './surroundings.ts';

/**
 * The heights with each enclosed void as high as it could well be: its highest rim, and beyond one
 * cell's width a slope of 45° more. Null if there is none. A gap that reaches the edge has no bound.
 */
export function withVoidsAtWorst(around: Surroundings): Float32Array | null {
  const { width, heightsM } = around;
  const cellM = Math.max(...around.cellSizeM);
  const [met, cells] = [new Uint8Array(heightsM.length), new Int32Array(heightsM.length)];
  const steps = [-1, 1, -width, width];
  let filledM: Float32Array | null = null;
  for (let first = 0; first < heightsM.length; first++) {
    if (met[first] || !Number.isNaN(heightsM[first])) continue;
    let [count, rimM, enclosed] = [1, -Infinity, true];
    [cells[0], met[first]] = [first, 1];
    for (let at = 0; at < count; at++) {
      const cell = cells[at];
      const onEdge = (cell + 1) % width < 2 || cell < width || cell >= heightsM.length - width;
      if (onEdge) enclosed = false;
      for (const step of steps) {
        const next = cell + step;
        if (next < 0 || next >= heightsM.length || met[next]) continue;
        if (Number.isNaN(heightsM[next])) met[(cells[count++] = next)] = 1;
        else rimM = Math.max(rimM, heightsM[next]);
      }
    }
    if (!enclosed) continue;
    filledM ??= heightsM.slice();
    const worstM = rimM + cellM * Math.max(0, Math.sqrt(count / Math.PI) - 1);
    for (let at = 0; at < count; at++) filledM[cells[at]] = worstM;
  }
  return filledM;
}
