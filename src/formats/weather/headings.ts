import type { WeatherRole } from './roles.ts';

/** Parts that only a heading can give a column. */
export const DETAIL_LABELS = {
  'station-alias': 'another name of the station',
  'visibility-unit': 'unit of visibility',
  'visibility-quality': 'quality of visibility',
  'temperature-unit': 'unit of temperature',
  'temperature-quality': 'quality of temperature',
  'dew-point-quality': 'quality of dew point',
  cavok: 'CAVOK',
  'weather-sensor': 'present weather',
  'weather-flag': 'present weather',
} as const;

export type Part = WeatherRole | keyof typeof DETAIL_LABELS;

const VISIBILITY = String.raw`(\b(vsby|vis[mi]?)\b|visib|الرؤية)`;
const DEW = String.raw`(\bdew|^(dwp[fct]?|td|dpt?)\b)`;
const TEMPERATURE = String.raw`(\btemp(erature|[mifc])?\b|dry ?bulb|^(tmp[fc]?|t|ta|tair)\b|الحرارة)`;
const QUALITY = String.raw`.*\b(quality|qc)( code| flag)?$`;
const pattern = (source: string): RegExp => new RegExp(source);

/** The first that fits a heading's words counts. Null is a heading that only looks like one of ours. */
const RULES: readonly (readonly [RegExp, Part | null])[] = [
  [/^(daily|monthly|backup|normals|short duration)\b|\b(variability|forecast|past|rvr)\b/, null],
  [/\b(vert|vertical|runway|ceiling|sun ?(rise|set)|load|peak|gust|zone|timezone)\b/, null],
  [pattern(VISIBILITY + QUALITY), 'visibility-quality'],
  [pattern(DEW + QUALITY), 'dew-point-quality'],
  [pattern(TEMPERATURE + QUALITY), 'temperature-quality'],
  [pattern(`${VISIBILITY}.* units?$|^units?$`), 'visibility-unit'],
  [pattern(`${DEW}.* units?$`), null],
  [pattern(`${TEMPERATURE}.* units?$`), 'temperature-unit'],
  [/\b(quality|qc|units?|source|measurement code|report type|icon|country|attributes)\b/, null],
  [pattern(VISIBILITY), 'visibility'],
  [/\bmetar\b|^(raw( text| ob)?|report|rem|remarks)$/, 'metar'],
  [/\bcavok\b|^cig$/, 'cavok'],
  [/^(mw|ww)$|\bwmo code\b/, 'weather-ww'],
  [/^(aw|wawa)$/, 'weather-wawa'],
  [/^au$/, 'weather-sensor'],
  [/^(is )?(fog|mist|rain|snow|hail|smoke|dust|sand|(dust|sand) ?storm)( flag)?$/, 'weather-flag'],
  [
    /\b(weather(?! station)|wx\w*|conds?|conditions?|events?|phenomen\w+)\b|^(codes?|summary)$|الطقس/,
    'weather',
  ],
  [
    /\b(specific|absolute|apparent|feels?|wet|soil|sea|water|max\w*|min(imum)? \w+|min$(?<!^min))\b/,
    null,
  ],
  [pattern(DEW), 'dew-point'],
  [/\b(relh|rh|rhum|hum|relhum)\b|humid|الرطوبة/, 'humidity'],
  [pattern(TEMPERATURE), 'temperature'],
  [/^(year|yr|yyyy)$/, 'year'],
  [/^(month|mo)$/, 'month'],
  [/^(day|dy|da)$/, 'day'],
  [/^(hour|hr|hh)( utc)?$/, 'hour'],
  [/^(minute|min|mn)$/, 'minute'],
  [/^(valid|utc|dt)\b|\b(time|date|datetime|timestamp)\b|تاريخ|وقت/, 'time'],
  [
    /^((weather )?station|stn|icao|airport|city|location|site)( id| name| code)?$|^(name|call sign|stid|usaf|wban)$|المحطة/,
    'station',
  ],
];

export function partByHeading(words: string): Part | null | undefined {
  return RULES.find(([rule]) => rule.test(words))?.[1];
}

/** Of several columns that name the station, the lowest rank is its name. */
export function stationRank(words: string): number {
  return [
    /station name/,
    /station|stn|stid|usaf/,
    /icao|airport/,
    /city|location|site/,
    /./,
  ].findIndex((rule) => rule.test(words));
}
