import { settingOf } from '../../analysis/budget/budget.ts';
import type { Setting } from '../../analysis/budget/budget.ts';
import type { DustRun } from '../../analysis/budget/dust-runs.ts';
import type { ClearAir } from '../../analysis/link/clear-air.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import { yearOf } from '../../analysis/link/ladder.ts';
import type { Standing } from '../../analysis/link/requirement.ts';
import { standingOf, widestPath } from '../../analysis/link/standing.ts';
import type { ClimateMaps } from '../../analysis/outage/climate-maps.ts';
import { availabilityPct } from '../../analysis/outage/year.ts';
import { gasIn, hopPath, isObstructed } from '../../analysis/path/hop-path.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import { equipmentOf } from '../../plan/hop-equipment.ts';
import { beamsOf, makeBand } from '../../plan/kit.ts';
import type { Band, Fitting, Kit } from '../../plan/kit.ts';
import { defined, radioOf } from '../../plan/lookup.ts';
import { tunesToAll } from '../../plan/modes.ts';
import { sameBand } from '../../plan/radio-edits.ts';
import type { AntennaIds, HopEquipment, Link, Plan, Polarisation } from '../../plan/types.ts';
import type { Profile } from '../../terrain/profile.ts';
import type { AntennaPair, Option } from './options.ts';
import { bestSpacingM, roomBelowM } from './spacing.ts';

/**
 * `exact` is the evaluation's own path. `hopeful` leaves diffraction out, which is quick and never
 * too harsh. `cleared` also takes the path to be clear, for a fix that brings higher masts.
 */
export type Rigour = 'exact' | 'hopeful' | 'cleared';

export interface Choice {
  readonly option: Option;
  readonly pair: AntennaPair;
  /** With a second pair of antennas this far below. */
  readonly spacingM?: number;
}

/** What a hop's paths are made from. */
export interface Ground {
  readonly profile: Profile;
  readonly maps: ClimateMaps;
}

export interface Outcome extends Standing {
  readonly year: ClearAir | null;
}

/** Tries equipment on one hop. Its feeders and its cap on power stay, and its channels where the band does. */
export class Trial {
  readonly plan: Plan;
  readonly setting: Setting;
  readonly #own: HopEquipment;
  readonly #ownGhz: number;
  readonly #polarisation: Polarisation;
  readonly #runs: readonly DustRun[];
  readonly #makePath: (frequencyGhz: number, polarisation: Polarisation) => HopPath;
  readonly #paths = { H: new Map<number, HopPath>(), V: new Map<number, HopPath>() };
  /** Null if its heights are yet to be chosen. */
  readonly #base: HopPath | null;
  readonly #ground: Ground;
  readonly #spacingsM = new Map<string, number | null>();
  readonly #spaced = new Map<string, HopPath>();

  constructor(
    plan: Plan,
    link: Link,
    hop: Pick<Hop, 'index' | 'path' | 'dustRuns'>,
    rigour: Rigour,
    ground: Ground,
  ) {
    const { path } = hop;
    this.#base = rigour === 'cleared' ? null : path;
    this.#ground = ground;
    this.plan = plan;
    this.setting = settingOf(plan, link);
    this.#own = equipmentOf(link)[hop.index];
    this.#ownGhz = radioOf(plan, { radio: this.#own.radio ?? link.radio }).frequencyGhz;
    this.#polarisation = this.#own.polarisation ?? link.polarisation;
    this.#runs = hop.dustRuns;
    this.#makePath = (frequencyGhz, polarisation) => {
      if (rigour === 'exact')
        return hopPath({ ...path, frequencyGhz, polarisation }, ground.profile, ground.maps);
      // The same point is the tightest at every frequency, and the Fresnel radius goes as 1/√f.
      const scaledF1 = path.tightest.clearanceF1 * Math.sqrt(frequencyGhz / path.frequencyGhz);
      const tightest = {
        ...path.tightest,
        clearanceF1: rigour === 'cleared' ? Infinity : scaledF1 + 1e-9,
      };
      return Object.assign({ ...path }, gasIn(path.localClimate, frequencyGhz), {
        frequencyGhz,
        polarisation,
        diffractionDb: 0,
        tightest,
      });
    };
  }

  /** 1 for an option that turns the hop from the polarisation that it has. */
  turns({ polarisation }: Option): number {
    return Number(polarisation !== 'both' && polarisation !== this.#polarisation);
  }

  isObstructed({ radio }: Option): boolean {
    return (
      isObstructed(this.plan, this.#path(radio.frequencyGhz, 'H')) && !this.#own.frequenciesMhz
    );
  }

  /** With a `second` band, the hop's polarisation is that band's if the first uses both. */
  equipment(first: Choice, second?: Choice): HopEquipment {
    const { radio, polarisation } = first.option;
    const ids = ({ pair }: Choice): AntennaIds => [pair.antennas[0].id, pair.antennas[1].id];
    const single = polarisation === 'both' ? second?.option.polarisation : polarisation;
    return defined({
      ...this.#fitting(first.option),
      radio: radio.id,
      antennas: ids(first),
      diversitySpacingM: first.spacingM,
      polarisation: single === 'both' ? undefined : single,
      second: second && { radio: second.option.radio.id, antennas: ids(second) },
    });
  }

  /** The diversity spacing for a choice's frequencies. Null if the masts have no room for one. */
  spacingM(choice: Choice): number | null {
    const [base, band] = [this.#base, this.band(choice)];
    if (!base) return null;
    const key = band.frequenciesGhz.join();
    if (!this.#spacingsM.has(key)) {
      const section = sectionOf(base, this.#ground.profile);
      const specs = band.frequenciesGhz.map((frequencyGhz) => ({ ...base, frequencyGhz }));
      const roomM = roomBelowM(widestPath(specs), section, this.plan.minClearanceF1);
      this.#spacingsM.set(key, bestSpacingM(band, specs, section, roomM));
    }
    return this.#spacingsM.get(key) ?? null;
  }

  band({ option, pair, spacingM }: Choice, second = false): Band {
    const polarisation = option.polarisation === 'V' ? 'V' : 'H';
    return makeBand(
      option.radio,
      pair.antennas,
      second
        ? { polarisation }
        : Object.assign(this.#fitting(option), {
            polarisation,
            diversitySpacingM: spacingM,
          } as const),
    );
  }

  kit(first: Choice, second?: Choice): Kit {
    return second ? [this.band(first), this.band(second, true)] : [this.band(first)];
  }

  outcome(kit: Kit, requiredMbps: number | null, withYear: boolean): Outcome {
    const { plan } = this;
    const setting =
      requiredMbps === this.setting.requiredMbps ? this.setting : { ...this.setting, requiredMbps };
    const paths = beamsOf(kit).map(({ band, frequencyGhz }) =>
      band.diversitySpacingM > 0
        ? this.#spacedPath(frequencyGhz, band)
        : this.#path(frequencyGhz, band.polarisation),
    );
    const rig = { kit, paths };
    const { weakest, levels, capacityMbps } = standingOf(plan, setting, rig, this.#runs);
    const { marginDb } = weakest.budget;
    const year = withYear ? yearOf(plan, setting, rig, levels) : null;
    const obstructed = isObstructed(plan, widestPath(paths));
    return {
      marginDb,
      capacityMbps,
      obstructed,
      year,
      availabilityPct: year && availabilityPct(year.outage),
    };
  }

  #fitting({ radio, polarisation }: Option): Omit<Fitting, 'polarisation'> {
    const { feederDb, txPowerDbm, frequenciesMhz, surface } = this.#own;
    return {
      surface,
      feederDb,
      txPowerDbm,
      frequenciesMhz:
        sameBand(radio.frequencyGhz, this.#ownGhz) &&
        frequenciesMhz &&
        tunesToAll(radio, frequenciesMhz)
          ? frequenciesMhz
          : undefined,
      dualPolarised: polarisation === 'both' || undefined,
    };
  }

  #spacedPath(frequencyGhz: number, { polarisation, diversitySpacingM }: Band): HopPath {
    const key = [frequencyGhz, polarisation, diversitySpacingM].join();
    const { profile, maps } = this.#ground;
    const path =
      this.#spaced.get(key) ??
      hopPath({ ...this.#path(frequencyGhz, polarisation), diversitySpacingM }, profile, maps);
    this.#spaced.set(key, path);
    return path;
  }

  #path(frequencyGhz: number, polarisation: Polarisation): HopPath {
    const path =
      this.#paths[polarisation].get(frequencyGhz) ?? this.#makePath(frequencyGhz, polarisation);
    this.#paths[polarisation].set(frequencyGhz, path);
    return path;
  }
}
