import { greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { mix } from '../../base/math.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import type { Plan } from '../../plan/types.ts';
import { edgeLossDb } from '../../propagation/bullington.ts';
import { earthBulgeM } from '../../propagation/clearance.ts';
import { wavelengthM } from '../../propagation/free-space.ts';
import type { Layer } from '../../terrain/surface.ts';
import { diffractionOver } from '../path/hop-path.ts';
import { hopSpec } from '../path/hop-spec.ts';
import type { HopEnd } from '../path/hop-spec.ts';
import { sectionOf } from '../path/section.ts';
import type { Survey } from '../path/survey.ts';
import type { TerrainCheck } from '../results.ts';
import type { Port, Station } from './station.ts';

export interface Shield {
  readonly diffractionDb: number;
  readonly terrain: TerrainCheck;
}

/** No land or water lies lower. Below it, a file gives the sea's floor. */
const LOWEST_SURFACE_M = -500;
/** From coarse to fine, and then near the ends, where a hill hides the most. */
const SHARES = [
  16, 8, 24, 4, 28, 2, 30, 1, 31, 12, 20, 0.5, 31.5, 6, 26, 10, 22, 14, 18, 3, 29,
].map((part) => part / 32);
const CELLS_PER_DEGREE = 4;
const CELL_REACH_KM = 25;
const MOST_KEPT = 300_000;

/** Unknown ground is level with the other end's. */
function endsOf({ at: a }: Station, { at: b }: Station): [HopEnd, HopEnd] {
  if (b.groundAslM === null) return [a, { ...b, assumedGroundM: a.assumedGroundM }];
  return [a.groundAslM === null ? { ...a, assumedGroundM: b.assumedGroundM } : a, b];
}

/** What the ground takes from a path between two antennas that are not aimed at each other. */
export class Shielding {
  readonly #survey: Survey;
  readonly #plan: Plan;
  readonly #known = new Map<string, Shield>();
  readonly #layersNear = new Map<number, Layer[]>();

  constructor(survey: Survey, plan: Plan) {
    this.#survey = survey;
    this.#plan = plan;
  }

  /** As for a hop. The way back is kept too, since it costs little once the ground is read. */
  async between(sender: Port, receiver: Port): Promise<Shield> {
    const key = (from: Port, to: Port, mhz: number): string =>
      `${from.station.place} ${to.station.place} ${mhz} ${from.band.polarisation}`;
    const known = this.#known.get(key(sender, receiver, sender.frequencyMhz));
    if (known) return known;
    const [from, to] = endsOf(sender.station, receiver.station);
    const spec = hopSpec(this.#plan, { band: sender.band, frequencyGhz: NaN }, from, to);
    // Tiles that happen to be held would make the answer depend on what was looked at before.
    const profile = await this.#survey.read(from.position, to.position, 'none');
    const section = sectionOf(spec, profile);
    if (this.#known.size > MOST_KEPT) this.#known.clear();
    const keep = (a: Port, b: Port, mhz: number): Shield => {
      const beam = { ...spec, frequencyGhz: mhz / 1000, polarisation: a.band.polarisation };
      const curveDb = this.#overCurveDb([from, to], spec.lengthKm, mhz);
      const diffractionDb = Math.max(diffractionOver(beam, section), curveDb);
      const shield = { diffractionDb, terrain: section.terrain };
      this.#known.set(key(a, b, mhz), shield);
      return shield;
    };
    if (receiver.partnerMhz !== null) keep(receiver, sender, receiver.partnerMhz);
    return keep(sender, receiver, sender.frequencyMhz);
  }

  /**
   * A loss that `between` is sure to reach, sought until it is `enoughDb`. Bullington's loss only
   * grows with the ground, and a profile has a sample on the edge of each cell that it crosses, no
   * lower than the cell's lowest corner. So a few cells, each at that height, give a true bound.
   */
  leastDb(sender: Port, receiver: Port, lengthKm: number, enoughDb = Infinity): number {
    const [from, to] = endsOf(sender.station, receiver.station);
    let lossDb = this.#overCurveDb([from, to], lengthKm, sender.frequencyMhz);
    const bare = this.#survey.surface.layers.length === 0;
    if (!bare && (from.groundAslM === null || to.groundAslM === null)) return lossDb;
    const [fromM, toM] = [from.assumedGroundM + from.heightM, to.assumedGroundM + to.heightM];
    const bulgeM = earthBulgeM(this.#plan.kFactor, lengthKm / 2, lengthKm);
    const mostSlope = (Math.abs(toM - fromM) + 4 * bulgeM) / lengthKm;
    const pointAt = greatCircle(from.position, to.position);
    let [txSlope, rxSlope] = [0, 0];
    for (let i = 0; i < (bare ? 1 : SHARES.length) && lossDb < enoughDb; i++) {
      const share = SHARES[i];
      const [groundM, stepKm] = bare
        ? [mix(from.assumedGroundM, to.assumedGroundM, share), lengthKm / 100]
        : this.#cellAt(pointAt(share));
      const [nearKm, farKm] = [share * lengthKm, (1 - share) * lengthKm];
      const slackM = 1 + stepKm * (bare ? 2 : 1) * mostSlope;
      const aboveM = groundM + 4 * share * (1 - share) * bulgeM - mix(fromM, toM, share) - slackM;
      if (!(aboveM > 0) || Math.min(nearKm, farKm) < stepKm) continue;
      txSlope = Math.max(txSlope, aboveM / (nearKm + stepKm));
      rxSlope = Math.max(rxSlope, aboveM / (farKm + stepKm));
      const waveM = wavelengthM(sender.frequencyMhz / 1000);
      lossDb = Math.max(lossDb, edgeLossDb(Math.sqrt(txSlope * rxSlope), lengthKm, waveM));
    }
    return lossDb;
  }

  /** Over the lowest surface that there is, which needs no terrain to be read. */
  #overCurveDb([from, to]: HopEnd[], lengthKm: number, frequencyMhz: number): number {
    const beamM = (from.assumedGroundM + from.heightM + to.assumedGroundM + to.heightM) / 2;
    const aboveM =
      LOWEST_SURFACE_M + earthBulgeM(this.#plan.kFactor, lengthKm / 2, lengthKm) - beamM;
    return aboveM > 0
      ? edgeLossDb((2 * aboveM) / lengthKm, lengthKm, wavelengthM(frequencyMhz / 1000))
      : 0;
  }

  /** The lowest corner of the cell at a place, NaN if it is not loaded, and a length that spans the cell. */
  #cellAt(position: LonLat): [groundM: number, stepKm: number] {
    const x = Math.round(CELLS_PER_DEGREE * position[0]);
    const y = Math.round(CELLS_PER_DEGREE * position[1]);
    let layers = this.#layersNear.get(1e4 * y + x);
    if (!layers) {
      const middle = [x / CELLS_PER_DEGREE, y / CELLS_PER_DEGREE] as const;
      layers = this.#survey.surface.layers.filter(({ raster }) =>
        raster.isNear(middle, CELL_REACH_KM),
      );
      this.#layersNear.set(1e4 * y + x, layers);
    }
    for (const { raster } of layers) {
      const { width, height, resolutionM } = raster.grid;
      const pixel = raster.grid.toPixel(position);
      const [left, top] = [Math.floor(raster.columnNear(pixel[0])), Math.floor(pixel[1])];
      if (left < -2 || top < -2 || left > width || top > height) continue;
      const groundM = Math.min(
        raster.peek(left, top),
        raster.peek(left + 1, top),
        raster.peek(left, top + 1),
        raster.peek(left + 1, top + 1),
      );
      return [groundM, (3 * resolutionM) / 1000];
    }
    return [NaN, 0];
  }
}

const known = new WeakMap<Survey, Memo<Shielding>>();

/** Null where the plan's method leaves terrain out. It remembers for as long as the ground stays. */
export function shieldingOf(survey: Survey, plan: Plan): Shielding | null {
  if (plan.method !== 'full') return null;
  const inputs = [plan.kFactor, plan.obstacles];
  const value = recall(known.get(survey), inputs) ?? new Shielding(survey, plan);
  known.set(survey, { inputs, value });
  return value;
}
