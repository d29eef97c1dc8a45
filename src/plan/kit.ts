import { sum } from '../base/math.ts';
import { recall } from '../base/memo.ts';
import type { Memo } from '../base/memo.ts';
import { antennaOf, antennasOf, find, radioOf } from './lookup.ts';
import { modesOf } from './modes.ts';
import type {
  Antenna,
  AntennaIds,
  HopEquipment,
  Link,
  Mode,
  Plan,
  Polarisation,
  Radio,
} from './types.ts';

/** What a margin is measured between. */
export type Level = Omit<Mode, 'name' | 'mbps'> & Partial<Mode>;

/** One radio at each end of a hop, with all that the budget needs. Pairs are `[from, to]`. */
export interface Band {
  readonly radio: Radio;
  readonly antennas: readonly [Antenna, Antenna];
  readonly feederDb: readonly [number, number];
  /** One for each direction that is computed. */
  readonly frequenciesGhz: readonly number[];
  /** Of both, the horizontal counts: rain hurts it more. */
  readonly polarisation: Polarisation;
  readonly dual: boolean;
  /** The slowest first, with their power capped and, on both polarisations, their rates doubled. */
  readonly modes: readonly Mode[];
  /** What counts with no mode to hold. */
  readonly least: Level;
  /** What power control can add in dust. A datasheet's powers are the greatest already. */
  readonly sparePowerDb: number;
  /** 0 with no diversity. */
  readonly diversitySpacingM: number;
  readonly surface: HopEquipment['surface'];
}

/** A hop's equipment: one band, or two whose capacities add. */
export type Kit = readonly Band[];

/** One direction of one band, which has a path and a budget of its own. */
export interface Beam {
  readonly band: Band;
  readonly frequencyGhz: number;
}

export type Fitting = Pick<
  HopEquipment,
  'feederDb' | 'txPowerDbm' | 'frequenciesMhz' | 'dualPolarised' | 'diversitySpacingM' | 'surface'
> & {
  readonly polarisation: Polarisation;
};

/** The antenna that a radio's own figures stand for has no id. */
export function ownAntenna(radio: Radio, end: number): Antenna {
  return {
    id: '',
    gainDbi: end === 0 ? radio.txGainDbi : radio.rxGainDbi,
    diameterM: radio.dishDiameterM,
  };
}

const doubled = new WeakMap<Radio, readonly Mode[]>();

function fittedModes(
  radio: Radio,
  { dualPolarised, txPowerDbm: capDbm }: Fitting,
): readonly Mode[] {
  if (dualPolarised && !doubled.has(radio))
    doubled.set(
      radio,
      modesOf(radio).map((mode) => ({ ...mode, mbps: 2 * mode.mbps })),
    );
  const modes = (dualPolarised && doubled.get(radio)) || modesOf(radio);
  return capDbm === undefined
    ? modes
    : modes.map((mode) => ({ ...mode, txPowerDbm: Math.min(mode.txPowerDbm, capDbm) }));
}

/** The one place where a radio of either version becomes equipment. */
export function makeBand(radio: Radio, antennas: Band['antennas'], fitting: Fitting): Band {
  const { txPowerDbm: capDbm = Infinity, dualPolarised: dual = false } = fitting;
  const modes = fittedModes(radio, fitting);
  const halfFeederDb = (radio.feederLossDbPerM * radio.feederLengthM) / 2;
  const txPowerDbm = Math.min(radio.txPowerDbm, capDbm);
  const datasheet = !!radio.modes?.length;
  return {
    radio,
    antennas,
    feederDb: fitting.feederDb ?? [halfFeederDb, halfFeederDb],
    frequenciesGhz: fitting.frequenciesMhz?.map((mhz) => mhz / 1000) ?? [radio.frequencyGhz],
    polarisation: dual ? 'H' : fitting.polarisation,
    dual,
    modes,
    least: datasheet
      ? modes[0]
      : { txPowerDbm, thresholdDbm: radio.sensitivityDbm, snrDb: modes[0]?.snrDb },
    sparePowerDb: datasheet ? 0 : Math.min(radio.maxTxPowerDbm ?? txPowerDbm, capDbm) - txPowerDbm,
    diversitySpacingM: fitting.diversitySpacingM ?? 0,
    surface: fitting.surface,
  };
}

function kitFrom(plan: Plan, link: Link, own: HopEquipment): Kit {
  const band = (id: string, ids: AntennaIds | undefined, fitting: Fitting): Band => {
    const radio = radioOf(plan, { radio: id });
    const [from, to] = [0, 1].map((end) =>
      ids?.[end] ? antennaOf(plan, ids[end]) : ownAntenna(radio, end),
    );
    return makeBand(radio, [from, to], fitting);
  };
  const polarisation = own.polarisation ?? link.polarisation;
  const first = band(own.radio ?? link.radio, own.antennas, { ...own, polarisation });
  return own.second
    ? [first, band(own.second.radio, own.second.antennas, { polarisation, surface: own.surface })]
    : [first];
}

/** True if the plan has the very radios and antennas that a kit was made of. */
const isStocked = (plan: Plan, kit: Kit): boolean =>
  kit.every(
    ({ radio, antennas }) =>
      find(plan.radios, radio.id) === radio &&
      antennas.every((each) => !each.id || find(antennasOf(plan), each.id) === each),
  );

const plain = new WeakMap<Radio, Partial<Record<Polarisation, Kit>>>();
const equipped = new WeakMap<Link, Memo<readonly Kit[]>>();

/** Each hop's equipment. A kit keeps its identity for as long as it holds, as the evaluator needs. */
export function kitsOf(plan: Plan, link: Link): readonly Kit[] {
  if (!link.hopEquipment) {
    const radio = radioOf(plan, link);
    const kits = plain.get(radio) ?? {};
    plain.set(radio, kits);
    return Array<Kit>(link.via.length + 1).fill(
      (kits[link.polarisation] ??= kitFrom(plan, link, {})),
    );
  }
  const inputs = [plan.radios, plan.antennas];
  const before = equipped.get(link);
  const value =
    recall(before, inputs) ??
    (before?.value.every((kit) => isStocked(plan, kit))
      ? before.value
      : link.hopEquipment.map((own) => kitFrom(plan, link, own)));
  equipped.set(link, { inputs, value });
  return value;
}

const beams = new WeakMap<Kit, readonly Beam[]>();

export function beamsOf(kit: Kit): readonly Beam[] {
  const known =
    beams.get(kit) ??
    kit.flatMap((band) => band.frequenciesGhz.map((frequencyGhz) => ({ band, frequencyGhz })));
  beams.set(kit, known);
  return known;
}

/** True unless the antenna names a band that the frequency is outside. */
export function covers({ bandGhz }: Antenna, frequencyGhz: number): boolean {
  return !bandGhz || (frequencyGhz >= bandGhz[0] && frequencyGhz <= bandGhz[1]);
}

/** With no prices, a pair of radios counts as 1 and an antenna as nothing. */
export function priceOf(kit: Kit): number {
  return sum(
    kit.map(
      ({ radio, dual, antennas, diversitySpacingM }) =>
        (radio.price ?? 1) * (dual ? 2 : 1) +
        ((antennas[0].price ?? 0) + (antennas[1].price ?? 0)) * (diversitySpacingM > 0 ? 2 : 1),
    ),
  );
}
