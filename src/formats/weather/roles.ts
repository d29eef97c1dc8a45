/** What a column of a weather record can be. A suffix settles the unit, or the order of a date. */
export const ROLE_LABELS = {
  time: 'date and time',
  'time-dmy': 'date, day first',
  'time-mdy': 'date, month first',
  clock: 'time of day',
  year: 'year',
  month: 'month',
  day: 'day',
  hour: 'hour',
  minute: 'minute',
  station: 'station',
  visibility: 'visibility',
  'visibility-km': 'visibility in kilometres',
  'visibility-m': 'visibility in metres',
  'visibility-mi': 'visibility in miles',
  'visibility-ft': 'visibility in feet',
  metar: 'METAR report',
  weather: 'present weather',
  'weather-ww': 'present weather, WMO code 4677',
  'weather-wawa': 'present weather, WMO code 4680',
  humidity: 'humidity',
  temperature: 'temperature',
  'temperature-c': 'temperature in °C',
  'temperature-f': 'temperature in °F',
  'dew-point': 'dew point',
} as const;

export type WeatherRole = keyof typeof ROLE_LABELS;

/** The roles of `--column role=heading` that speak of a weather record. */
export const WEATHER_ROLES: readonly string[] = Object.keys(ROLE_LABELS);
