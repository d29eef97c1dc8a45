const REPORT = /\b[A-Z][A-Z0-9]{3} \d{6}Z |^\W*\d{4}[0-9A-Z]\d{22}.[+-]\d{5}[+-]\d{6}/m;
const VISIBILITY = /(?<!critical )\b(vsby|vis[mi]?|visib\w*|metar)\b|الرؤية/;
const TIME = /(?<!per )\b(valid|utc|date\w*|time\w*|dt|year|hour)\b|تاريخ|وقت/;
const POSITION = /\b(lat|latitude|northing|coord\w*|mgrs)\b/;
const AIR = /\b(vsby|metar|te?mp\w*|dew|humidity|wind|wnd|weather)\b/;
const EQUIPMENT = /\b(mast|antenna|tower|freq\w*|azimuth|agl)\b/;

/** A heading in lower-case words, however it was joined up. */
export const wordsOf = (heading: string): string =>
  heading
    .replace(/<br ?\/?>/g, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, ' ')
    .trim();

/** Tells a weather record from a list by the file's first 2,000 bytes. */
export function startsLikeWeather(head: string): boolean {
  const text = head.replaceAll('\0', '');
  if (/^\W*[{<]/.test(text)) return false;
  if (REPORT.test(text)) return true;
  return text.split(/[\r\n]+/).some((line) => {
    const words = wordsOf(line);
    if (!VISIBILITY.test(words) || !TIME.test(words) || EQUIPMENT.test(words)) return false;
    // A list of sites may have a survey's date, and a column for what can be seen from each.
    const hourly = /\d:\d\d/.test(text) && /\b(station|icao|vis\w* (km|m|mi))\b/.test(words);
    return !POSITION.test(words) || AIR.test(words) || hourly;
  });
}
