import { budgetOf, conditionsOf } from '../../analysis/budget/budget.ts';
import type { Budget, Conditions, Losses } from '../../analysis/budget/budget.ts';
import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import { capacityMbps } from '../../analysis/budget/modes.ts';
import { clearAirAt } from '../../analysis/link/clear-air.ts';
import type { ClearAir } from '../../analysis/link/clear-air.ts';
import { unmetOf } from '../../analysis/link/requirement.ts';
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
import { pairs } from '../../base/math.ts';
import { LIMITS } from '../../plan/fields.ts';
import { hopHeightsM, siteOf } from '../../plan/lookup.ts';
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
  readonly path: HopPath;
  /** Null unless the plan requires its availability. */
  readonly clear: ClearAir | null;
  /** True if its antennas are as high as the rule of "Lowest masts" asks. Null if not asked. */
  readonly meetsMastRule: boolean | null;
}

export interface JudgeOptions {
  /** The masts are the search's own, so they are held to the rule of "Lowest masts". */
  readonly proposesMasts?: boolean;
  readonly heedsTerrain?: boolean;
}

/** Judges hops for one link with the evaluation's own code, so that a route keeps its promise. */
export class Judge {
  readonly survey: Survey;
  readonly plan: Plan;
  readonly link: Link;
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
    this.conditions = conditionsOf(plan, link);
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
    const profile = await this.survey.profile(from.site.position, to.site.position);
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
    const profile = await this.survey.profile(from.site.position, to.site.position);
    const spec = await this.#spec(from, to);
    return this.#judge(spec, profile, sectionOf(spec, profile));
  }

  #meets(hops: readonly Judgement[], outage: Outage | null): boolean {
    const unmet = unmetOf(this.plan, this.conditions.requiredMbps, {
      marginDb: Math.min(...hops.map((hop) => hop.marginDb)),
      capacityMbps: Math.min(...hops.map((hop) => hop.capacityMbps ?? Infinity)),
      obstructed: this.heedsTerrain && hops.some((hop) => isObstructed(this.plan, hop.path)),
      availabilityPct: availabilityPct(outage),
    });
    return unmet.length === 0;
  }

  #judge(spec: HopSpec, profile: Profile, section: Section): Judgement {
    const { plan, conditions } = this;
    const path = hopPath(spec, profile, this.survey.climateMaps);
    const { marginDb, receivedDbm } = this.#budget(path);
    return {
      path,
      marginDb,
      capacityMbps: capacityMbps(conditions.modes, receivedDbm),
      clear: plan.requireAvailability
        ? clearAirAt(plan, conditions, path, budgetOf(conditions, path, []).marginDb)
        : null,
      meetsMastRule: this.#proposesMasts ? meetsMastRule(spec, section, plan.minClearanceF1) : null,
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
    return hopSpec(this.plan, this.link, end(from, fromM), end(to, toM));
  }
}
