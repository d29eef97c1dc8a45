import { toVector } from '../../base/geo.ts';
import type { Vector } from '../../base/geo.ts';
import { fromDb, sum } from '../../base/math.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { earthCentred, poseOf, towards } from '../../base/space.ts';
import type { Pose } from '../../base/space.ts';
import { kitsOf } from '../../plan/kit.ts';
import type { Band } from '../../plan/kit.ts';
import { stopsOf } from '../../plan/lookup.ts';
import { typicalRadio } from '../../plan/presets.ts';
import type { Link, Plan, Polarisation } from '../../plan/types.ts';
import { noiseDbm } from '../../propagation/receiver.ts';
import { climateOf, gasIn } from '../path/hop-path.ts';
import { hopSpecs } from '../path/hop-spec.ts';
import type { HopEnd, HopSpec } from '../path/hop-spec.ts';
import type { Survey } from '../path/survey.ts';
import type { Terminal } from './cases.ts';
import { carriersOf } from './channel.ts';
import type { Carrier } from './channel.ts';
import { radiatorOf } from './radiator.ts';
import type { Radiator } from './radiator.ts';

/** An antenna on its mast, aimed along its hop. */
export interface Station {
  readonly link: string;
  readonly hop: number;
  /** 0 at the hop's `from` end. */
  readonly end: number;
  readonly at: HopEnd;
  readonly far: HopEnd;
  /** The same for antennas at the same place and height. */
  readonly place: string;
  readonly centreM: Vector;
  readonly zenith: Vector;
  readonly pose: Pose;
}

/** A station's transmitter or its receiver. */
export interface Port extends Carrier {
  readonly station: Station;
  readonly band: Band;
  readonly polarisation: Polarisation | 'both';
  /** One for each polarisation that it uses. */
  readonly radiators: readonly (readonly [Polarisation, Radiator])[];
  /** Over all of them. */
  readonly ceiling: Float64Array;
  readonly feederDb: number;
  /** The most that it can send: its strongest mode, with all its power control. */
  readonly powerDbm: number;
  /** In its own hop's air. 0 where the method leaves gases out. */
  readonly gasDbPerKm: number;
}

/** One direction of a hop. */
export interface Direction {
  readonly sender: Port;
  readonly receiver: Port;
}

export function stationsOf(link: Link, hop: number, ends: HopSpec['ends']): Station[] {
  const centresM = ends.map((at) => earthCentred(at.position, at.assumedGroundM + at.heightM));
  return ends.map((at, end) => {
    const zenith = toVector(at.position);
    return {
      link: link.id,
      hop,
      end,
      at,
      far: ends[1 - end],
      place: [at.position, at.heightM, at.groundAslM, at.assumedGroundM].join(),
      centreM: centresM[end],
      zenith,
      pose: poseOf(towards(centresM[end], centresM[1 - end]), zenith),
    };
  });
}

export function portOf(station: Station, band: Band, carrier: Carrier, gasDbPerKm: number): Port {
  const radiators = (band.dual ? (['H', 'V'] as const) : [band.polarisation]).map(
    (each) =>
      [each, radiatorOf(band.antennas[station.end], carrier.frequencyMhz / 1000, each)] as const,
  );
  const [{ ceiling }, second] = radiators.map(([, radiator]) => radiator);
  const strongestDbm = Math.max(...[band.least, ...band.modes].map((level) => level.txPowerDbm));
  return {
    frequencyMhz: carrier.frequencyMhz,
    widthMhz: carrier.widthMhz,
    partnerMhz: carrier.partnerMhz,
    station,
    band,
    polarisation: band.dual ? 'both' : band.polarisation,
    radiators,
    ceiling: second ? ceiling.map((gain, step) => Math.max(gain, second.ceiling[step])) : ceiling,
    feederDb: band.feederDb[station.end],
    powerDbm: strongestDbm + band.sparePowerDb,
    gasDbPerKm,
  };
}

/** A radio that gives no noise figure is taken to have its band's typical one. */
const noiseFigureDbOf = ({ radio }: Band): number =>
  radio.noiseFigureDb ?? typicalRadio(radio.frequencyGhz).noiseFigureDb ?? 0;

/** Null if its radio gives no width. */
export const noiseMwOf = ({ widthMhz, band }: Port): number | null =>
  widthMhz === null ? null : fromDb(noiseDbm(widthMhz, noiseFigureDbOf(band)));

export function terminalOf({ station, frequencyMhz, widthMhz, polarisation }: Port): Terminal {
  const { link, hop, end, at, far } = station;
  const place = { site: at.id, farSite: far.id, position: at.position };
  return { link, hop, end, ...place, frequencyMhz, widthMhz, polarisation };
}

function directionsFrom(survey: Survey, plan: Plan, link: Link): Direction[][] {
  const kits = kitsOf(plan, link);
  return hopSpecs(plan, link, (site) => survey.knownGround(site)).map(([{ ends }], hop) => {
    const frequenciesMhz = link.hopEquipment?.[hop].frequenciesMhz;
    if (!frequenciesMhz) return [];
    const [[band], stations] = [kits[hop], stationsOf(link, hop, ends)];
    const air = plan.method === 'full' && climateOf(ends, plan.climate, survey.climateMaps);
    return carriersOf(plan, band, frequenciesMhz).map((carrier, end) => {
      const gas = air && gasIn(air, carrier.frequencyMhz / 1000);
      const gasDbPerKm = gas ? sum([gas.oxygenDbPerKm, gas.vapourDbPerKm]) : 0;
      return {
        sender: portOf(stations[end], band, carrier, gasDbPerKm),
        receiver: portOf(stations[1 - end], band, carrier, gasDbPerKm),
      };
    });
  });
}

const known = new WeakMap<Link, Memo<Direction[][]>>();

/** For each hop, its directions: none if it has no channel. The ground at its sites must have been read. */
export function directionsOf(survey: Survey, plan: Plan, link: Link): readonly Direction[][] {
  const inputs = [
    survey,
    plan.method,
    plan.climate,
    plan.rasters,
    ...kitsOf(plan, link),
    ...stopsOf(plan, link).map((site) => survey.knownGround(site)),
  ];
  const value = recall(known.get(link), inputs) ?? directionsFrom(survey, plan, link);
  known.set(link, { inputs, value });
  return value;
}
