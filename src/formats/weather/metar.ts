import { KM_PER_MILE } from '../../base/math.ts';
import { groupWeather } from './codes.ts';
import { DUST, UNLIMITED, floorAt, humidityPct } from './observation.ts';
import type { Observation, Visibility } from './observation.ts';

export interface Metar extends Observation {
  readonly weather: number;
  readonly visibilityKm?: number;
  /** True with a code for dust or sand at the station. */
  readonly dust: boolean;
  /** True if the Mesonet wrote it from its own columns, more coarsely than they are. */
  readonly madeUp: boolean;
}

/** What follows one of these is a forecast or a remark, not an observation. */
const END = / (?:TEMPO|BECMG|NOSIG|RMK|INTER|PROB\d\d|FM\d*)\b/;
const KNOTS_PER: Readonly<Record<string, number>> = { KT: 1, MPS: 1.944, KMH: 0.54 };

function visibilityOf(group: string, before: string, madeUp: boolean): Visibility | undefined {
  if (group === 'CAVOK' || group === 'P6SM') return UNLIMITED;
  const metric = /^(\d{4})(NDV|[NSEW]{1,2})?$|^(\d{1,2})KM$/.exec(group);
  if (metric?.[1] === '9999') return UNLIMITED;
  if (metric?.[1] === '0000') return { km: 0, between: [0, 0.05] };
  if (metric) return { km: metric[1] ? Number(metric[1]) / 1000 : Number(metric[3]) };
  const miles = /^[MP]?(\d+)(?:\/([1-9]\d?))?SM$/.exec(group);
  if (!miles) return undefined;
  const whole = miles[2] && /^\d$/.test(before) ? Number(before) : 0;
  const km = (whole + Number(miles[1]) / Number(miles[2] ?? 1)) * KM_PER_MILE;
  if (group.startsWith('M') || (madeUp && group === '1/8SM')) return floorAt(km);
  if (madeUp && group === '1SM') return { km, between: [0.51 * km, 1.1 * km] };
  return km === 0 ? { km, between: [0, KM_PER_MILE / 16] } : { km };
}

/** Where a report starts in a line: its station, then its day and time. */
export const METAR_START = /\b([A-Z][A-Z0-9]{3}) +\d{6}Z\b/;
/** In NOAA's remarks the station may be a number, or be run into what stands before it. */
export const METAR_TIME = /(?:\b([A-Z][A-Z0-9]{3}))? +\d{6}Z\b/;

/**
 * Reads only wind, visibility, present weather and humidity. A full parser would refuse many real
 * reports over groups that do not matter here, and thirty years of them must load in seconds.
 */
export function readMetar(text: string): Metar | undefined {
  const start = METAR_TIME.exec(text);
  if (!start) return undefined;
  const body = text.slice(start.index + start[0].length).replace(/[\t=,;"]/g, ' ');
  const groups = body.slice(0, END.exec(body)?.index).split(/\s+/);
  const madeUp = /IEM_(GHCNH|DS3505)/.test(body);
  let [visibility, humidity, windKt]: [Visibility?, number?, number?] = [];
  let [weather, contradicted] = [0, false];
  groups.forEach((group, index) => {
    weather |= groupWeather(group);
    if (humidity !== undefined) return;
    const wind =
      windKt === undefined && /^(?:\d{3}|VRB)(\d{2,3})(?:G(\d+))?(KT|MPS|KMH)$/.exec(group);
    if (wind) windKt = Number(wind[2] ?? wind[1]) * KNOTS_PER[wind[3]];
    if (group === 'CAVOK' && visibility && visibility.km < 5) contradicted = true;
    visibility ??= visibilityOf(group, groups[index - 1] ?? '', madeUp);
    const air = /^(M?\d\d)\/(M?\d\d)$/.exec(group);
    if (air)
      humidity = humidityPct(Number(air[1].replace('M', '-')), Number(air[2].replace('M', '-')));
  });
  if (contradicted && !weather) visibility = UNLIMITED;
  return {
    station: start[1],
    visibility,
    visibilityKm: visibility?.km,
    humidityPct: humidity,
    weather,
    dust: (weather & DUST) > 0,
    windKt,
    contradicted,
    madeUp,
  };
}
