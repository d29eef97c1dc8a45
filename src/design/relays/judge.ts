import { budgetOf, conditionsOf } from '../../analysis/budget/budget.ts';
import type { Conditions, Losses } from '../../analysis/budget/budget.ts';
import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import { NO_SHADOW, scanClearance } from '../../analysis/path/clearance.ts';
import { hopPath } from '../../analysis/path/hop-path.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { hopSpec } from '../../analysis/path/hop-spec.ts';
import type { HopEnd, HopSpec } from '../../analysis/path/hop-spec.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { LIMITS } from '../../plan/fields.ts';
import { hopHeightsM, siteOf } from '../../plan/lookup.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import type { Profile } from '../../terrain/profile.ts';

/** An antenna that a route may use. */
export interface Stop {
  readonly site: Site;
  readonly heightM: number;
}

export const stopAt = (site: Site): Stop => ({ site, heightM: site.antennaHeightM });

export interface Judgement {
  readonly marginDb: number;
  readonly path: HopPath;
}

/** Judges hops for one link with the evaluation's own code, so that a route keeps its promise. */
export class Judge {
  readonly survey: Survey;
  readonly plan: Plan;
  readonly link: Link;
  readonly conditions: Conditions;
  readonly from: Stop;
  readonly to: Stop;

  constructor(survey: Survey, plan: Plan, link: Link) {
    this.survey = survey;
    this.plan = plan;
    this.link = link;
    this.conditions = conditionsOf(plan, link);
    const heightsM = hopHeightsM(plan, link);
    this.from = { site: siteOf(plan, link.from), heightM: heightsM[0][0] };
    this.to = { site: siteOf(plan, link.to), heightM: heightsM[heightsM.length - 1][1] };
  }

  /** The hop, if it is usable. The cheap reasons against it are tried first. */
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
    if (this.#marginDb(open) < targetMarginDb) return null;
    const profile = await this.survey.profile(from.site.position, to.site.position);
    if (
      method === 'full' &&
      scanClearance(spec, sectionOf(spec, profile)).tightest.clearanceF1 < minClearanceF1
    )
      return null;
    const judgement = this.#judge(spec, profile);
    return judgement.marginDb >= targetMarginDb ? judgement : null;
  }

  async judge(from: Stop, to: Stop): Promise<Judgement> {
    const profile = await this.survey.profile(from.site.position, to.site.position);
    return this.#judge(await this.#spec(from, to), profile);
  }

  #judge(spec: HopSpec, profile: Profile): Judgement {
    const path = hopPath(spec, profile, this.survey.climateMaps);
    return { marginDb: this.#marginDb(path), path };
  }

  #marginDb(path: HopSpec & Losses): number {
    const { storm, areas } = this.conditions;
    return budgetOf(this.conditions, path, dustRuns(storm, areas, path)).marginDb;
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
