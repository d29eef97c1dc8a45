/** What a column can hold, with its name in the import preview. */
export const ROLE_LABELS = {
  name: 'Name',
  id: 'Id',
  lat: 'Latitude',
  lon: 'Longitude',
  place: 'Coordinates, UTM or MGRS',
  antenna: 'Antenna height above ground',
  ground: 'Ground above sea level',
  kind: 'Site or candidate',
  latMinutes: 'Latitude minutes',
  latSeconds: 'Latitude seconds',
  latSide: 'North or south',
  lonMinutes: 'Longitude minutes',
  lonSeconds: 'Longitude seconds',
  lonSide: 'East or west',
  zone: 'UTM zone',
  band: 'UTM band or hemisphere',
  easting: 'UTM easting',
  northing: 'UTM northing',
  from: 'Link from',
  to: 'Link to',
  farLat: 'Far end’s latitude',
  farLon: 'Far end’s longitude',
  farAntenna: 'Far end’s antenna height',
  frequency: 'Link frequency',
} as const;

export type Role = keyof typeof ROLE_LABELS;
/** A column with no role is kept as a property of the site. */
export type Roles = readonly (Role | null)[];

export function wordsOf(header: string): string {
  return header
    .replace(/(\p{Ll})(\p{Lu}|\d)/gu, '$1 $2')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

const LAT = /(^| )(lat|latitude|latitud|breite|breitengrad|(ال)?عرض)( |$)/;
const LON = /(^| )(lon|lng|long|longitude|longitud|lange|langengrad|(ال)?طول)( |$)/;
const FAR = /(^| )(b|2|to|rx|remote|far|end|receiver)( |$)/;
const HEIGHT =
  /height|\bhgt\b|\bht\b|\bagl\b|hauteur|hohe|altura|ارتفاع|^(mast|tower|antenna|pole)( (m|ft|feet))?$/;
const SEA_LEVEL = /\b(asl|amsl|msl|sea)\b|البحر/;
const MAST = /antenna|\bant\b|mast|tower|pole|\bagl\b|above ground|structure|هوايي|برج/;
export const ALTITUDE = /\b(altitude|alt|ele|z)\b/;

/** A role with how sure it is: where several columns could fill one, the surest does. */
function roleOf(words: string): readonly [Role, number] | undefined {
  const part = /\b(min|mins|minutes?|m)\b/.test(words)
    ? 'Minutes'
    : /\b(sec|secs|seconds?|s)\b/.test(words) && !/\bn s\b/.test(words)
      ? 'Seconds'
      : '';
  const side = /\b(hem|hemi|hemisphere|dir|direction|ns|ew|n s|e w|ref)\b/.test(words);
  const whole = /\bd(eg|egrees?)? m(in|inutes?)?\b|\bdd mm\b/.test(words);
  if (LAT.test(words) && LON.test(words)) return ['place', 2];
  for (const [axis, pattern, far] of [
    ['lat', LAT, 'farLat'],
    ['lon', LON, 'farLon'],
  ] as const) {
    if (!pattern.test(words)) continue;
    if (!whole && (side || part))
      return [`${axis}${side ? 'Side' : (part as 'Minutes' | 'Seconds')}`, 1];
    return FAR.test(words) ? [far, 1] : [axis, /\b(dd|dec|decimal)\b/.test(words) ? 3 : 2];
  }
  if (/^(point |coord )?[xy]( coord(inate)?)?$/.test(words))
    return [/\by\b/.test(words) ? 'lat' : 'lon', 1];
  if (/^(n s|ns)$/.test(words)) return ['latSide', 1];
  if (/^(e w|ew)$/.test(words)) return ['lonSide', 1];
  if (/easting|^utm [ex]\b|^east$/.test(words)) return ['easting', 1];
  if (/northing|^utm [ny]\b|^north$/.test(words)) return ['northing', 1];
  if (/^(utm |grid )?zone$/.test(words)) return ['zone', 1];
  if (/^(utm )?(hemisphere|zone letter|band)$/.test(words)) return ['band', 1];
  if (
    /^(gps |site )?(coord(inate)?s?|mgrs|utm|wkt|geometry|latlong?|latlng|position|gps|grid ref(erence)?)$|احداثيات/.test(
      words,
    )
  )
    return ['place', 2];
  if (/^(location|map link|google maps?( link)?)$/.test(words)) return ['place', 1];

  if (
    /^ground (asl m|source)$|angle|\bdeg/.test(words) ||
    (SEA_LEVEL.test(words) && MAST.test(words))
  )
    return undefined;
  if ((/elev|ground|منسوب/.test(words) && !MAST.test(words)) || SEA_LEVEL.test(words))
    return ['ground', /ground/.test(words) ? 2 : 1];
  if (
    HEIGHT.test(words) &&
    !/building|ellipsoid|clutter|tree/.test(words) &&
    !ALTITUDE.test(words)
  ) {
    return [
      FAR.test(words) ? 'farAntenna' : 'antenna',
      /\bant/.test(words) ? 3 : MAST.test(words) || /\bmax/.test(words) ? 2 : 1,
    ];
  }
  if (/^(freq|frequency)\b/.test(words)) return ['frequency', 1];
  if (
    /^((from|tx|local|near)( site| name| site name)?|site (a|1)( name)?|a end|end (a|1)|transmitter|من)$/.test(
      words,
    )
  )
    return ['from', 1];
  if (
    /^((to|rx|remote|far)( site| name| site name)?|site (b|2)( name)?|b end|end (b|2)|receiver|الي|الى)$/.test(
      words,
    )
  )
    return ['to', 1];
  if (/^(kind|type|site type)$/.test(words)) return ['kind', words === 'kind' ? 2 : 1];
  if (/^((site|tower|station) )?(id|code|no|number|ref)$/.test(words))
    return ['id', /id/.test(words) ? 2 : 1];
  if (/^((site|tower|station|location|link) ?)?name$|^(nom|nombre)$|اسم/.test(words))
    return ['name', 5];
  if (/^(site|tower|station|label|title|الموقع|البرج)$/.test(words)) return ['name', 4];
  if (/\bname\b/.test(words) && !/network|operator|owner|file/.test(words)) return ['name', 3];
  return /^(city|town|place|village|call ?sign)$/.test(words)
    ? ['name', /call/.test(words) ? 1 : 2]
    : undefined;
}

/** A bare "Min" or "Sec" belongs to the latitude or longitude on its left. */
function withAxes(headers: readonly string[]): string[] {
  let axis = '';
  return headers.map(wordsOf).map((words) => {
    if (axis && /^(min|minutes|m|sec|seconds|s|dir|hem|hemisphere)( \d)?$/.test(words))
      return `${axis} ${words.replace(/ \d$/, '')}`;
    axis = LAT.test(words) ? 'lat' : LON.test(words) ? 'lon' : '';
    return words;
  });
}

export function rolesOfHeaders(headers: readonly string[]): Roles {
  const guesses = withAxes(headers).map(roleOf);
  return guesses.map((guess, column) => {
    const surest =
      guess &&
      guesses.every(
        (other, at) =>
          other?.[0] !== guess[0] || other[1] < guess[1] || (other[1] === guess[1] && at >= column),
      );
    return surest ? guess[0] : null;
  });
}

/** True for a heading such as "Height", which does not say what it is measured from. */
export function isBareHeight(header: string): boolean {
  const guess = roleOf(wordsOf(header));
  return guess?.[0] === 'antenna' && guess[1] === 1;
}

export function inFeet(header: string): boolean {
  return /\b(ft|feet|foot)\b|قدم/.test(wordsOf(header));
}
