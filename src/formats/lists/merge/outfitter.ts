import { round } from '../../../base/math.ts';
import { listed } from '../../../base/text.ts';
import { ownAntenna } from '../../../plan/kit.ts';
import { antennasOf, defined, find } from '../../../plan/lookup.ts';
import { modesOf } from '../../../plan/modes.ts';
import { PRESET_RADIOS, dishOf } from '../../../plan/presets.ts';
import type {
  Antenna,
  AntennaIds,
  Equipment,
  HopEquipment,
  Link,
  Plan,
  Radio,
} from '../../../plan/types.ts';
import { slugOf } from '../../equipment/found.ts';
import type { Doubts, EndFigures, HopFigures } from '../imported.ts';
import {
  channelsMhz,
  frequencyGhzOf,
  greatestPowerDbm,
  namedRadio,
  raised,
  suits,
  typicalFor,
  withThreshold,
} from './radios.ts';
import { Shelf } from './shelf.ts';
import { plainName } from './site-finder.ts';

/** What a hop had before, for a list that brings it up to date. */
export interface Before {
  readonly radio: Radio;
  readonly own: HopEquipment;
}

interface Fitted {
  /** Undefined for the radio's own. */
  readonly antenna?: Antenna;
  readonly feederDb: number;
  readonly powerDbm?: number;
}

const usualFeederDb = (radio: Radio): number => (radio.feederLossDbPerM * radio.feederLengthM) / 2;

/** Turns what a list gives of a hop into equipment. A typical radio fills in only what is missing. */
export class Outfitter {
  readonly radios: Shelf<Radio>;
  readonly antennas: Shelf<Antenna>;
  readonly #listed: Equipment;
  readonly #doubts: Doubts;
  readonly #standIns = new Set<string>();
  readonly #assumed = new Set<string>();

  constructor(plan: Plan, doubts: Doubts) {
    this.radios = new Shelf(plan.radios, PRESET_RADIOS);
    this.antennas = new Shelf(antennasOf(plan));
    this.#listed = { radios: [...plan.radios, ...PRESET_RADIOS], antennas: antennasOf(plan) };
    this.#doubts = doubts;
  }

  /** What typical figures stand in for, if anything. */
  get note(): string | undefined {
    const names = [...this.#standIns];
    if (names.length === 0) return undefined;
    const radios = names.length > 5 ? `${names.length} typical radios` : names.join('; ');
    return `The list leaves out some links’ ${listed([...this.#assumed])}, so these come from ${radios}. Choose the real radios before you trust a margin.`;
  }

  #antenna(radio: Radio, end: EndFigures, at: number, frequencyGhz: number): Antenna | undefined {
    const { dishM, antennaModel: model, eirpDbm, powerDbm, feederDb = usualFeederDb(radio) } = end;
    const known = this.#listed.antennas.find(
      ({ name = '' }) => model && plainName(name) === plainName(model),
    );
    if (known && Math.abs(known.gainDbi - (end.gainDbi ?? known.gainDbi)) < 0.05) return known;
    if (end.gainDbi === undefined && dishM) return dishOf(round(dishM, 2), round(frequencyGhz, 1));
    const gainDbi = end.gainDbi ?? round((eirpDbm ?? NaN) - (powerDbm ?? NaN) + feederDb, 2);
    const own = ownAntenna(radio, at);
    if (
      Number.isNaN(gainDbi) ||
      (gainDbi === own.gainDbi && !model && (dishM ?? own.diameterM) === own.diameterM)
    )
      return undefined;
    const name =
      model ??
      `${dishM ? `${round(dishM, 2)} m dish` : `${gainDbi} dBi antenna`}, ${radio.frequencyGhz} GHz`;
    const { bandGhz } = dishOf(1, radio.frequencyGhz);
    return defined({ id: slugOf(name), name, gainDbi, diameterM: dishM, bandGhz });
  }

  /** EIRP is power plus gain less feeder. Where all but the feeder are given, the rest is feeder. */
  #end(radio: Radio, hop: HopFigures, at: number, before?: HopEquipment): Fitted {
    const end = hop.ends[at];
    const antenna =
      this.#antenna(radio, end, at, frequencyGhzOf(hop) ?? radio.frequencyGhz) ??
      (end.gainDbi === undefined ? this.antennas.get(before?.antennas?.[at] ?? '') : undefined);
    const { gainDbi } = antenna ?? ownAntenna(radio, at);
    const { eirpDbm = NaN, powerDbm = NaN } = end;
    const leftDb = round(Math.max(0, powerDbm + gainDbi - eirpDbm), 2);
    const feederDb =
      end.feederDb ??
      (Number.isNaN(leftDb) ? (before?.feederDb?.[at] ?? usualFeederDb(radio)) : leftDb);
    return {
      antenna,
      feederDb,
      powerDbm: end.eirpDbm === undefined ? end.powerDbm : round(eirpDbm - gainDbi + feederDb, 2),
    };
  }

  /** A hop's equipment, which names its radio. */
  fit(hop: HopFigures, where: string, before?: Before): HopEquipment & { radio: string } {
    const kept = before && suits(before.radio, hop) ? before : undefined;
    const named = namedRadio(this.#listed.radios, hop) ?? kept?.radio;
    const typical = typicalFor(hop);
    // The plan's own version of a preset takes its place.
    const base =
      named ?? (find(PRESET_RADIOS, typical.id) && this.radios.get(typical.id)) ?? typical;
    const ends = [0, 1].map((at) => this.#end(base, hop, at, kept?.own));
    // A path loses the same each way, so the weaker transmitter decides.
    const powerDbm = Math.min(...ends.map((end) => end.powerDbm ?? Infinity));
    const given = Number.isFinite(powerDbm) ? powerDbm : undefined;
    const radio = this.radios.take(
      named ??
        (hop.thresholdDbm === undefined
          ? raised(base, given ?? -Infinity)
          : withThreshold(base, hop, hop.thresholdDbm, given)),
    );
    if (powerDbm > greatestPowerDbm(radio) + 0.05 && given !== undefined)
      this.#doubts.add(
        'The listed power is more than the link’s radio gives, so the radio’s is used',
        where,
      );
    const dual = hop.polarisation === 'both' && modesOf(radio).length > 0;
    const ofOneMode = modesOf(radio).some(
      (mode) =>
        mode.txPowerDbm === given && Math.abs(mode.thresholdDbm - (hop.thresholdDbm ?? NaN)) < 0.01,
    );
    if (!named) this.#noteAssumed(typical, hop, ends, given);
    const [from, to] = ends.map(({ antenna }) => (antenna ? this.antennas.take(antenna).id : null));
    const frequenciesMhz = channelsMhz(hop);
    return {
      ...kept?.own,
      ...defined({
        antennas: (from ?? to) ? ([from, to] as AntennaIds) : undefined,
        feederDb: ends.some(({ feederDb }) => Math.abs(feederDb - usualFeederDb(radio)) > 1e-3)
          ? ([ends[0].feederDb, ends[1].feederDb] as const)
          : undefined,
        txPowerDbm: powerDbm < greatestPowerDbm(radio) && !ofOneMode ? powerDbm : undefined,
        frequenciesMhz: frequenciesMhz.length > 0 ? frequenciesMhz : undefined,
        dualPolarised: dual || undefined,
        diversitySpacingM: hop.diversitySpacingM,
        surface: hop.surface,
      }),
      radio: radio.id,
    };
  }

  #noteAssumed(typical: Radio, hop: HopFigures, ends: readonly Fitted[], powerDbm?: number): void {
    const missing = {
      frequency: frequencyGhzOf(hop) === undefined,
      'channel width': hop.widthMhz === undefined && hop.thresholdDbm === undefined,
      power: powerDbm === undefined,
      antennas: ends.some(({ antenna }, at) => !antenna && hop.ends[at].gainDbi === undefined),
      thresholds: hop.thresholdDbm === undefined,
    };
    for (const [what, is] of Object.entries(missing)) {
      if (!is) continue;
      this.#assumed.add(what);
      this.#standIns.add(typical.name);
    }
  }

  /** A link of another plan, naming its equipment as this plan has it. */
  adopt(link: Link, from: Equipment): Link {
    const radio = (id: string): string => this.radios.take(find(from.radios, id) as Radio).id;
    const antennas = (ids?: AntennaIds): AntennaIds | undefined =>
      ids?.map((id) => id && this.antennas.take(find(from.antennas, id) as Antenna).id) as
        AntennaIds | undefined;
    const hopEquipment = link.hopEquipment?.map((own) =>
      defined({
        ...own,
        radio: own.radio && radio(own.radio),
        antennas: antennas(own.antennas),
        second:
          own.second &&
          defined({ radio: radio(own.second.radio), antennas: antennas(own.second.antennas) }),
      }),
    );
    return defined({ ...link, radio: radio(link.radio), hopEquipment });
  }
}
