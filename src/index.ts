// The library's face. All that it exports is promised for good, so it stays small.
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
  Raster,
  Site,
  Storm,
} from './plan/types.ts';
export { readEquipmentFile as readEquipment } from './formats/equipment/read-equipment.ts';
export { diffractionDb } from './propagation/diffraction.ts';
export { gasDbPerKm } from './propagation/gas.ts';
export { mieExtinction } from './propagation/mie.ts';
export { multipathWorstMonthPct } from './propagation/multipath.ts';
export { rainFadeDb } from './propagation/rain.ts';
export { planChannels } from './library/channels.ts';
export type { ChannelOptions, ChannelResult } from './library/channels.ts';
export { chooseEquipment } from './library/equipment.ts';
export type { EquipOptions, EquipResult } from './library/equipment.ts';
export { evaluatePlan, writePlan } from './library/evaluate.ts';
export type { EvaluateOptions } from './library/evaluate.ts';
export { designNetwork, findClearPaths } from './library/network.ts';
export type { DesignOptions, DesignResult, SightOptions, SightResult } from './library/network.ts';
export { findRelays } from './library/relays.ts';
export type { RelayOptions, RelayResult } from './library/relays.ts';
export { sweepStorm } from './library/sweep.ts';
export type { SweepOptions, SweepResult } from './library/sweep.ts';
export { openTerrain } from './library/terrain.ts';
export type { Terrain, TerrainOptions } from './library/terrain.ts';
