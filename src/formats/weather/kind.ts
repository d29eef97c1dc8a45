const WEATHER = /\b(vsby|visibility(_\w+)?)\b|\b[A-Z]{4} \d{6}Z /i;

/** Tells a weather record from a list by the file's first 2,000 bytes. */
export function startsLikeWeather(head: string): boolean {
  const text = head.replaceAll('\0', '');
  return WEATHER.test(text) && !/^\W*[{<]/.test(text);
}
