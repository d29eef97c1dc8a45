import { mix } from '../base/math.ts';
import type { Surroundings } from './surroundings.ts';
import { withVoidsAtWorst } from './voids.ts';

export const Sight = { outside: 0, hidden: 1, unknown: 2, visible: 3 } as const;

export interface Viewpoint {
  readonly antennaAslM: number;
  /** The height above ground of what is looked for. */
  readonly targetHeightM: number;
  readonly radiusM: number;
  /** The effective radius, k included. */
  readonly earthRadiusM: number;
}

/** Past this share of a sight line's making, a gap upstream makes it unknown. */
const MOST_DOUBT = 0.25;
const NO_HORIZON = -1e9;
const { hidden: HIDDEN, visible: VISIBLE } = Sight;

const dropM = (view: Viewpoint, distanceM: number): number =>
  distanceM ** 2 / (2 * view.earthRadiusM);

const QUARTERS = [1, -1].flatMap((stepX) => [1, -1].map((stepY) => [stepX, stepY] as const));

/** How many cells of row `j`, counted from the viewer's, lie within the radius. */
function reachOf({ width, cellSizeM }: Surroundings, radiusM: number, j: number): number {
  const cells = Math.floor(Math.sqrt(radiusM ** 2 - (j * cellSizeM[1]) ** 2) / cellSizeM[0]);
  return cells >= 0 ? Math.min((width - 1) / 2, cells) + 1 : 0;
}

/** A quarter's sweep, a row at a time. Horizons are rises per cell along the longer axis. */
class Horizons {
  /** NaN once a gap has been met. */
  total = 0;
  readonly #heightsM: Float32Array;
  readonly #sights: Uint8Array;
  readonly #targetM: number;
  readonly #dropsM: Float64Array;
  readonly #inverses: Float64Array;
  readonly #slopes: Float64Array;

  constructor(around: Surroundings, view: Viewpoint, sights: Uint8Array) {
    const length = (Math.max(around.width, around.height) + 1) / 2;
    [this.#heightsM, this.#sights, this.#targetM] = [around.heightsM, sights, view.targetHeightM];
    this.#dropsM = new Float64Array(length).map((_, i) => dropM(view, i * around.cellSizeM[0]));
    this.#inverses = new Float64Array(length).map((_, far) => 1 / (far || 1));
    this.#slopes = new Float64Array(length);
  }

  /** Row `j`, of `count` cells from `start`. Up to the diagonal a cell leans on the row before, and then on its own. */
  row(j: number, start: number, stepX: number, count: number, eyeM: number): void {
    const [heightsM, sights, dropsM] = [this.#heightsM, this.#sights, this.#dropsM];
    const [slopes, inverses, targetM] = [this.#slopes, this.#inverses, this.#targetM];
    const [diagonal, perRow] = [Math.min(count, j + 1), inverses[j]];
    let total = 0;
    let corner = 0;
    let last = 0;
    let i = 0;
    for (; i < count && i <= 1 && j <= 1; i++) {
      const slope = heightsM[start + i * stepX] - eyeM - dropsM[i];
      corner = slopes[i];
      slopes[i] = last = slope > NO_HORIZON ? slope : NO_HORIZON;
      sights[start + i * stepX] = Sight.visible;
      total += slope;
    }
    for (let cell = start + i * stepX; i < diagonal; i++, cell += stepX) {
      const side = slopes[i];
      const horizon = side + (corner - side) * (i * perRow);
      const slope = (heightsM[cell] - eyeM - dropsM[i]) * perRow;
      corner = side;
      slopes[i] = last = slope > horizon ? slope : horizon;
      sights[cell] = slope + targetM * perRow < horizon ? HIDDEN : VISIBLE;
      total += slope;
    }
    for (let cell = start + i * stepX; i < count; i++, cell += stepX) {
      const inverse = inverses[i];
      const lean = j * inverse;
      const horizon = last * (1 - lean) + corner * lean;
      const slope = (heightsM[cell] - eyeM - dropsM[i]) * inverse;
      corner = slopes[i];
      slopes[i] = last = slope > horizon ? slope : horizon;
      sights[cell] = slope + targetM * inverse < horizon ? HIDDEN : VISIBLE;
      total += slope;
    }
    this.total += total;
  }
}

/** Carries each gap outwards as a horizon is carried, and marks what seems visible behind one. */
function markDoubts(around: Surroundings, view: Viewpoint, sights: Uint8Array): void {
  const { width, height, heightsM } = around;
  for (const [stepX, stepY] of QUARTERS) {
    // Slot i + 1 holds column i.
    const doubts = new Float64Array(width + 1);
    for (let j = 0; j < height / 2; j++) {
      const count = reachOf(around, view.radiusM, j);
      let cell = (heightsM.length - 1) / 2 + j * stepY * width;
      for (let i = 0, corner = 0; i < count; i++, cell += stepX) {
        const lean = i > j ? j / i : i / j;
        const carried = i <= 1 && j <= 1 ? 0 : mix(doubts[i > j ? i : i + 1], corner, lean);
        corner = doubts[i + 1];
        doubts[i + 1] = Number.isNaN(heightsM[cell]) ? 1 : carried;
        if (doubts[i + 1] > MOST_DOUBT && sights[cell] === VISIBLE) sights[cell] = Sight.unknown;
      }
    }
  }
}

function sweep(around: Surroundings, view: Viewpoint): { sights: Uint8Array; anyGap: boolean } {
  const sights = new Uint8Array(around.heightsM.length);
  const horizons = new Horizons(around, view, sights);
  for (const [stepX, stepY] of QUARTERS) {
    for (let j = 0; j < around.height / 2; j++) {
      const start = (sights.length - 1) / 2 + j * stepY * around.width;
      const eyeM = view.antennaAslM + dropM(view, j * around.cellSizeM[1]);
      horizons.row(j, start, stepX, reachOf(around, view.radiusM, j), eyeM);
    }
  }
  const anyGap = Number.isNaN(horizons.total);
  if (anyGap) markDoubts(around, view, sights);
  return { sights, anyGap };
}

/**
 * A `Sight` for each cell, seen from the central one, by reference planes (Wang, Robinson and
 * White 2000): a cell's horizon is carried out from the two cells between it and the viewer.
 * A gap is unknown, and so is what its ground could hide.
 */
export function viewshed(around: Surroundings, view: Viewpoint): Uint8Array {
  const { sights, anyGap } = sweep(around, view);
  const heightsM = anyGap && withVoidsAtWorst(around);
  if (!heightsM) return sights;
  const atWorst = sweep({ ...around, heightsM }, view).sights;
  for (let cell = 0; cell < sights.length; cell++) {
    const known = !Number.isNaN(around.heightsM[cell]);
    if (known && atWorst[cell] === VISIBLE) sights[cell] = VISIBLE;
  }
  return sights;
}
