// The library's face. All that it exports is promised for good, so it stays small.
import { Evaluator } from './analysis/link/evaluator.ts';
import type { Analysis } from './analysis/link/evaluator.ts';
import { sweepOver } from './analysis/network/sweep.ts';
import type { ClimateMaps } from './analysis/outage/climate-maps.ts';
import { Survey } from './analysis/path/survey.ts';
import type { LinkResult, PlanResult, SiteResult } from './analysis/results.ts';
import { InputError } from './base/errors.ts';
import type { LonLat } from './base/geo.ts';
import { stage } from './base/job.ts';
import type { Job } from './base/job.ts';
import { quoted } from './base/text.ts';
import { chooseEquipment as searchEquipment } from './design/equipment/choose.ts';
import { withBestEquipment } from './design/equipment/proposal.ts';
import { findRelays as searchRelays } from './design/relays/find.ts';
import { equippingNotes, shortfallText } from './explain/equipment.ts';
import { SEARCH_NOTES, failureWords } from './explain/relays.ts';
import { libraryResult } from './explain/result.ts';
import { sweepNotes } from './explain/sweep.ts';
import { withSweep } from './explain/swept.ts';
import { readClimateFiles } from './formats/climate/itu-maps.ts';
import { checkEquipment } from './formats/equipment/library.ts';
import { planText } from './formats/plan/plan-writer.ts';
import { checkPlan } from './plan/check.ts';
import { withMotion } from './plan/motion.ts';
import { equipLinks } from './plan/radio-edits.ts';
import { applyRoute } from './plan/route-edits.ts';
import { NO_EQUIPMENT, stockOf } from './plan/stock.ts';
import { chooseStorm } from './plan/storm-edits.ts';
import type { Equipment, Method, Plan, Site } from './plan/types.ts';
import { versionOf } from './plan/version.ts';
import { OnlineTiles } from './terrain/online-tiles.ts';
import { openElevationFiles } from './terrain/open-file.ts';
import { byteSource } from './terrain/source.ts';
import { Surface } from './terrain/surface.ts';
import { PUBLIC_SERVICES, publicServiceAt } from './terrain/tile-service.ts';
import type { TileService } from './terrain/tile-service.ts';

export type { HopResult, LinkResult, PlanResult, SiteResult } from './analysis/results.ts';
export { InputError } from './base/errors.ts';
export { readPlan } from './formats/plan/plan-file.ts';
export type {
  Antenna,
  Equipment,
  HopEquipment,
  Link,
  Method,
  Mode,
  Plan,
  Radio,
  Site,
  Storm,
} from './plan/types.ts';
export { readEquipmentFile as readEquipment } from './formats/equipment/read-equipment.ts';
export { diffractionDb } from './propagation/diffraction.ts';
export { gasDbPerKm } from './propagation/gas.ts';
export { mieExtinction } from './propagation/mie.ts';
export { multipathWorstMonthPct } from './propagation/multipath.ts';
export { rainFadeDb } from './propagation/rain.ts';

export interface TerrainOptions {
  /**
   * GeoTIFFs, .hgt tiles, Esri ASCII grids or archives of them, and any .aux.xml, .tfw and .prj
   * that go with them by name. A GeoTIFF or .hgt in a Blob is read by window, never whole.
   */
  readonly files?: readonly {
    readonly name: string;
    readonly data: Blob | Uint8Array | ArrayBuffer;
    readonly unit?: 'm' | 'ft';
  }[];
  /** A public service (true is 'aws'), or a tile server of your own. Off by default. */
  readonly online?: boolean | 'aws' | 'mapterhorn' | TileService;
  /** ITU's climate maps under their own names, or zips of them. */
  readonly climate?: readonly {
    readonly name: string;
    readonly data: Blob | Uint8Array | ArrayBuffer;
  }[];
}

export interface Terrain {
  /** Doubts about the files, each starting with its file's name. */
  readonly notes: readonly string[];
  /** What to show beside results, if a public service is in use. */
  readonly credit?: { readonly text: string; readonly url: string };
  /** Above sea level. Null where no source has data. */
  elevationM(position: LonLat): Promise<number | null>;
}

export interface EvaluateOptions extends Job {
  readonly terrain?: Terrain;
  /** A storm's id, or null for clear air, in place of the plan's. */
  readonly storm?: string | null;
  readonly method?: Method;
}

export interface RelayOptions extends EvaluateOptions {
  readonly anywhere?: boolean;
  readonly corridorKm?: number;
  readonly maxMastM?: number;
}

export interface RelayResult {
  /** Up to three, the best first, each with the plan that it makes. */
  readonly routes: readonly {
    readonly relays: readonly Site[];
    readonly result: LinkResult;
    readonly plan: Plan;
  }[];
  /** Why there is no route, if there is none. */
  readonly failure: {
    readonly cause: 'range' | 'terrain' | 'atmosphere';
    /** The part of the requirement that no route meets. */
    readonly unmet: LinkResult['unmet'][number];
    readonly gap: readonly [LonLat, LonLat];
    readonly text: string;
    readonly help: string;
  } | null;
  readonly notes: readonly string[];
}

export interface EquipOptions extends EvaluateOptions {
  /** To choose from, beside the plan's own. */
  readonly equipment?: Equipment;
  /** Choose from the typical range too. */
  readonly typical?: boolean;
}

export interface EquipResult {
  /** With the best set on each link that has one. */
  readonly plan: Plan;
  readonly links: readonly {
    readonly id: string;
    /** The cheapest first. For a single link, up to three more that differ in band. */
    readonly sets: readonly {
      readonly price: number;
      readonly result: LinkResult;
      readonly plan: Plan;
    }[];
    /** If nothing will do: what comes nearest, and what stops it. */
    readonly failure: { readonly unmet: LinkResult['unmet']; readonly text: string } | null;
  }[];
  readonly notes: readonly string[];
}

export interface SweepOptions extends EvaluateOptions {
  /** The direction that the storm moves towards, clockwise from north. By default, the storm's own. */
  readonly headingDeg?: number;
  /** By default the storm's own, or else 50. */
  readonly speedKmh?: number;
}

/** The plan's results where the storm stands, and the sweep's. `writePlan` writes both. */
export interface SweepResult extends PlanResult {
  /** Where the minutes are null, `sweepNote` says why. */
  readonly links: readonly (LinkResult & {
    readonly sweepDownMinutes: number | null;
    readonly sweepNote: string | null;
  })[];
  readonly sites: readonly (SiteResult & {
    readonly sweepCutOffMinutes: number | null;
    readonly sweepNote: string | null;
  })[];
  /** Until the last dust has left the last link. */
  readonly durationMinutes: number;
  /** When the most sites are cut off, then the most links down. Null if the storm costs nothing. */
  readonly worstMinutes: number | null;
  readonly notes: readonly string[];
}

/** `cause` keeps to the three values that programs know. */
const FAILURES = {
  range: { cause: 'range', unmet: 'storm' },
  atmosphere: { cause: 'atmosphere', unmet: 'storm' },
  terrain: { cause: 'terrain', unmet: 'clearance' },
  year: { cause: 'range', unmet: 'availability' },
  capacity: { cause: 'range', unmet: 'capacity' },
} as const;

const sources = new WeakMap<Terrain, [Surface, ClimateMaps]>();

function serviceOf(online: keyof typeof PUBLIC_SERVICES | TileService): TileService {
  if (typeof online !== 'string') return online;
  if (Object.hasOwn(PUBLIC_SERVICES, online)) return PUBLIC_SERVICES[online];
  throw new InputError(
    `There is no terrain service ${quoted(online)}. Choose 'aws' or 'mapterhorn', or give { url, encoding }.`,
  );
}

export async function openTerrain({
  files = [],
  online,
  climate = [],
}: TerrainOptions): Promise<Terrain> {
  const opened = await openElevationFiles(
    files.map(({ name, data, unit }) => ({ ...byteSource(name, data), unit })),
  );
  const service = online ? serviceOf(online === true ? 'aws' : online) : undefined;
  const surface = new Surface(opened, service && new OnlineTiles(service));
  const credit = service && publicServiceAt(service.url)?.credit;
  const terrain: Terrain = {
    notes: opened.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`)),
    ...(credit && { credit: { ...credit } }),
    async elevationM(position) {
      const [heightM] = await surface.heightsM([position]);
      return Number.isNaN(heightM) ? null : heightM;
    },
  };
  const maps = await Promise.all(
    climate.map(async ({ name, data }) => ({
      name,
      bytes: new Uint8Array(data instanceof Blob ? await data.arrayBuffer() : data),
    })),
  );
  sources.set(terrain, [surface, readClimateFiles(maps)]);
  return terrain;
}

function prepare(
  plan: Plan,
  { terrain, storm = plan.storm, method = plan.method }: EvaluateOptions,
): [Survey, Plan] {
  if (terrain && !sources.has(terrain))
    throw new TypeError('terrain must come from openTerrain().');
  const [surface, maps] = (terrain && sources.get(terrain)) ?? [];
  // A copy, because the engine remembers by identity and a caller may change a plan in place.
  return [
    new Survey(surface, maps),
    checkPlan(chooseStorm({ ...structuredClone(plan), method }, storm)),
  ];
}

export async function evaluatePlan(plan: Plan, options: EvaluateOptions = {}): Promise<PlanResult> {
  const [survey, chosen] = prepare(plan, options);
  const analysis = await new Evaluator(survey).evaluate(chosen, options);
  const version = versionOf(chosen);
  return { ...analysis, links: analysis.links.map((link) => libraryResult(chosen, link, version)) };
}

/** The plan file as text: with its results, if given what `evaluatePlan` returned. */
export function writePlan(subject: Plan | PlanResult): string {
  return 'plan' in subject
    ? planText(subject.plan, subject as PlanResult & Analysis)
    : planText(checkPlan(structuredClone(subject)));
}

export async function findRelays(
  plan: Plan,
  linkId: string,
  options: RelayOptions = {},
): Promise<RelayResult> {
  const [survey, chosen] = prepare(plan, options);
  const { routes, failure, notes } = await searchRelays(survey, chosen, {
    ...options,
    link: linkId,
  });
  return {
    routes: routes.map(({ relays, result }) => {
      const routed = applyRoute(chosen, linkId, relays);
      return { relays, result: libraryResult(routed, result), plan: routed };
    }),
    failure: failure
      ? {
          ...FAILURES[failure.limit.kind],
          gap: [failure.between[0].position, failure.between[1].position],
          ...failureWords(failure, options.anywhere ?? false),
        }
      : null,
    notes: notes.map((code) => SEARCH_NOTES[code]),
  };
}

/** For one link, or for all of them if `linkId` is null. */
export async function chooseEquipment(
  plan: Plan,
  linkId: string | null,
  options: EquipOptions = {},
): Promise<EquipResult> {
  const [survey, chosen] = prepare(plan, options);
  const found = await searchEquipment(survey, chosen, {
    signal: options.signal,
    onProgress: options.onProgress,
    linkIds: linkId === null ? chosen.links.map(({ id }) => id) : [linkId],
    stock: stockOf(
      chosen,
      checkEquipment(structuredClone(options.equipment ?? NO_EQUIPMENT)),
      options.typical,
    ),
  });
  const best = withBestEquipment(chosen, found.links);
  return {
    plan: best,
    links: found.links.map((choice) => ({
      id: choice.id,
      sets: choice.proposals.map(({ outfit, price, result }, index) => {
        const equipped = index === 0 ? best : equipLinks(chosen, new Map([[choice.id, outfit]]));
        return { price, result: libraryResult(equipped, result, 2), plan: equipped };
      }),
      failure:
        choice.proposals.length > 0
          ? null
          : { unmet: choice.nearest?.result.unmet ?? [], text: shortfallText(chosen, choice) },
    })),
    notes: equippingNotes(found),
  };
}

/** Moves the chosen storm's areas, from where they are, past every link. */
export async function sweepStorm(plan: Plan, options: SweepOptions = {}): Promise<SweepResult> {
  const [survey, chosen] = prepare(plan, options);
  const moving = withMotion(chosen, options);
  const analysis = await new Evaluator(survey).evaluate(moving, stage(options, 0, 0.7));
  const sweep = await sweepOver(analysis, {}, stage(options, 0.7, 1));
  const version = versionOf(moving);
  const links = analysis.links.map((link) => libraryResult(moving, link, version));
  return {
    plan: moving,
    ...withSweep({ links, sites: analysis.sites }, sweep),
    durationMinutes: sweep.durationMinutes,
    worstMinutes: sweep.worst?.minutes ?? null,
    notes: sweepNotes(analysis, sweep),
  };
}
