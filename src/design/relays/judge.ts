import { budgetOf, conditionsOf, settingOf } from '../../analysis/budget/budget.ts';
import type { Budget, Conditions, Losses, Setting } from '../../analysis/budget/budget.ts';
import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import type { ClearAir } from '../../analysis/link/clear-air.ts';
import { yearOf } from '../../analysis/link/ladder.ts';
import { unmetOf } from '../../analysis/link/requirement.ts';
import { standingOf, widestPath } from '../../analysis/link/standing.ts';
import { availabilityPct, causesOver, knownOutage } from '../../analysis/outage/year.ts';
import { NO_SHADOW, tightestOf } from '../../analysis/path/clearance.ts';
import { hopPath, isObstructed } from '../../analysis/path/hop-path.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { hopSpec } from '../../analysis/path/hop-spec.ts';
import type { HopEnd, HopSpec } from '../../analysis/path/hop-spec.ts';
import { meetsMastRule } from '../../analysis/path/masts.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import type { Section } from '../../analysis/path/section.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import type { Outage } from '../../analysis/results.ts';
import { leastBy, pairs, sum } from '../../base/math.ts';
import { LIMITS } from '../../plan/fields.ts';
import { forNewPath } from '../../plan/hop-equipment.ts';
import { beamsOf, kitsOf } from '../../plan/kit.ts';
import type { Band, Beam, Kit, Level } from '../../plan/kit.ts';
import { hopHeightsM, siteOf } from '../../plan/lookup.ts';
import { slowestCarrying } from '../../plan/modes.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import { versionOf } from '../../plan/version.ts';
import type { Profile } from '../../terrain/profile.ts';

/** An antenna that a route may use. */
export interface Stop {
  readonly site: Site;
  readonly heightM: number;
}

export const stopAt = (site: Site): Stop => ({ site, heightM: site.antennaHeightM });

export interface Judgement {
  readonly marginDb: number;
  readonly capacityMbps: number | null;
  /** That of the beam with the least margin. */
  readonly path: HopPath;
  readonly obstructed: boolean;
  /** Null unless the plan requires its availability. */
  readonly clear: ClearAir | null;
  /** True if its antennas are as high as the rule of "Lowest masts" asks. Null if not asked. */
  readonly meetsMastRule: boolean | null;
}

export interface JudgeOptions {
  /** For a hop that stands already. A new one has no channel yet. */
  readonly keepsChannel?: boolean;
  /** The masts are the search's own, so they are held to the rule of "Lowest masts". */
  readonly proposesMasts?: boolean;
  readonly heedsTerrain?: boolean;
}

/** Of two bands: the one that the capacity cannot do without, or else the lower. */
function boundingBeam(
  kit: Kit,
  { requiredMbps, modulation }: Setting,
): { beam: Beam; level: Level } {
  const topMbps = (band: Band): number => band.modes.at(-1)?.mbps ?? 0;
  const shareMbps = (band: Band): number =>
    (requiredMbps ?? 0) - sum(kit.filter((other) => other !== band).map(topMbps));
  const needed = beamsOf(kit).filter(({ band }) => shareMbps(band) > 0);
  const beam =
    needed.length > 0
      ? leastBy(needed, (each) => -each.frequencyGhz)
      : leastBy(beamsOf(kit), (each) => each.frequencyGhz);
  const { modes, least } = beam.band;
  const forRate = needed.length > 0 ? slowestCarrying(modes, shareMbps(beam.band)) : undefined;
  const held = modes.findLast(
    (mode) => mode === forRate || (kit.length === 1 && mode.name === modulation),
  );
  return { beam, level: held ?? least };
}

/** Judges hops for one link with the evaluation's own code, so that a route keeps its promise. */
export class Judge {
  readonly survey: Survey;
  readonly plan: Plan;
  readonly link: Link;
  readonly setting: Setting;
  /** Every hop of a route takes the equipment of the link's first. */
  readonly kit: Kit;
  /** A beam and a mode that no hop does better than, for the bounds of a search. */
  readonly beam: Beam;
  readonly conditions: Conditions;
  readonly from: Stop;
  readonly to: Stop;
  readonly heedsTerrain: boolean;
  readonly #proposesMasts: boolean;

  constructor(survey: Survey, plan: Plan, link: Link, options: JudgeOptions = {}) {
    // Method free-space searches a version 1 plan without terrain, which keeps its number of relays.
    this.heedsTerrain = options.heedsTerrain ?? (plan.method === 'full' || versionOf(plan) > 1);
    this.#proposesMasts = options.proposesMasts ?? false;
    this.survey = survey;
    this.plan = plan;
    this.link = link;
    this.setting = settingOf(plan, link);
    const hopEquipment = link.hopEquipment?.map(forNewPath);
    [this.kit] = kitsOf(plan, options.keepsChannel ? link : { ...link, hopEquipment });
    const { beam, level } = boundingBeam(this.kit, this.setting);
    this.beam = beam;
    this.conditions = conditionsOf(this.setting, beam, level);
    const heightsM = hopHeightsM(plan, link);
    this.from = { site: siteOf(plan, link.from), heightM: heightsM[0][0] };
    this.to = { site: siteOf(plan, link.to), heightM: heightsM[heightsM.length - 1][1] };
  }

  /** The hop, if it meets all but the year, which only a whole route can. Cheap tests come first. */
  async usable(from: Stop, to: Stop): Promise<Judgement | null> {
    const { method, targetMarginDb, minClearanceF1 } = this.plan;
    const spec = await this.#spec(from, to);
    if (spec.lengthKm < LIMITS.leastHopKm || spec.lengthKm > LIMITS.hopKm) return null;
    const open = {
      ...spec,
      oxygenDbPerKm: 0,
      vapourDbPerKm: 0,
      diffractionDb: 0,
      shadow: NO_SHADOW,
    };
    if (this.#budget(open).marginDb < targetMarginDb) return null;
    const profile = await this.survey.profile(from.site.position, to.site.position, 'held');
    const section = sectionOf(spec, profile);
    if (method === 'full' && tightestOf(spec, section).clearanceF1 < minClearanceF1) return null;
    const hop = this.#judge(spec, profile, section);
    return this.#meets([hop], null) ? hop : null;
  }

  /** True if hops in a row meet the whole requirement. */
  accepts(hops: readonly Judgement[]): boolean {
    const causes = hops.flatMap((hop) => hop.clear ?? []);
    return this.#meets(hops, causes.length > 0 ? knownOutage(causesOver(causes)) : null);
  }

  /** The hops through these relays, if together they meet the whole requirement. */
  async through(relays: readonly Stop[]): Promise<Judgement[] | null> {
    const hops: Judgement[] = [];
    for (const [from, to] of pairs([this.from, ...relays, this.to])) {
      const hop = await this.usable(from, to);
      if (!hop) return null;
      hops.push(hop);
    }
    return this.accepts(hops) ? hops : null;
  }

  async judge(from: Stop, to: Stop): Promise<Judgement> {
    const profile = await this.survey.profile(from.site.position, to.site.position, 'held');
    const spec = await this.#spec(from, to);
    return this.#judge(spec, profile, sectionOf(spec, profile));
  }

  #meets(hops: readonly Judgement[], outage: Outage | null): boolean {
    const unmet = unmetOf(this.plan, this.setting.requiredMbps, {
      marginDb: Math.min(...hops.map((hop) => hop.marginDb)),
      capacityMbps: Math.min(...hops.map((hop) => hop.capacityMbps ?? Infinity)),
      obstructed: this.heedsTerrain && hops.some((hop) => hop.obstructed),
      availabilityPct: availabilityPct(outage),
    });
    return unmet.length === 0;
  }

  #judge(spec: HopSpec, profile: Profile, section: Section): Judgement {
    const { plan, setting, kit } = this;
    const paths = beamsOf(kit).map((beam) =>
      hopPath(
        beam === this.beam ? spec : hopSpec(plan, beam, ...spec.ends),
        profile,
        this.survey.climateMaps,
      ),
    );
    const [rig, widest] = [{ kit, paths }, widestPath(paths)];
    const { weakest, levels, capacityMbps } = standingOf(plan, setting, rig);
    return {
      path: weakest.path,
      marginDb: weakest.budget.marginDb,
      capacityMbps,
      obstructed: isObstructed(plan, widest),
      clear: plan.requireAvailability ? yearOf(plan, setting, rig, levels) : null,
      meetsMastRule: this.#proposesMasts
        ? meetsMastRule(widest, section, plan.minClearanceF1)
        : null,
    };
  }

  #budget(path: HopSpec & Losses): Budget {
    const { storm, areas } = this.conditions;
    return budgetOf(this.conditions, path, dustRuns(storm, areas, path));
  }

  async #spec(from: Stop, to: Stop): Promise<HopSpec> {
    const [fromM, toM] = [
      (await this.survey.ground(from.site)).groundAslM,
      (await this.survey.ground(to.site)).groundAslM,
    ];
    // Tilting even ground changes neither clearance nor loss, so any assumed height will do.
    const end = ({ site, heightM }: Stop, groundAslM: number | null): HopEnd => ({
      id: site.id,
      position: site.position,
      heightM,
      groundAslM,
      assumedGroundM: groundAslM ?? fromM ?? toM ?? 0,
    });
    return hopSpec(this.plan, this.beam, end(from, fromM), end(to, toM));
  }
}
