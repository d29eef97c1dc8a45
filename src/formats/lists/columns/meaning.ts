import type { Quantity } from './roles.ts';

/** What a heading stands for. Where several columns could fill one role, the surest does. */
export interface Meaning {
  readonly quantity: Quantity;
  readonly sure: number;
}

const word = (words: string): RegExp => new RegExp(`(^| )(${words})( |$)`);

const LAT = word(
  'lat|latitud(e|ine)?|breite|breitengrad|breedte(graad)?|широта|enlem|lintang|纬度|(ال)?عرض',
);
const LON = word(
  'lon|lng|long|longitud(e|ine)?|lange|langengrad|lengte(graad)?|долгота|boylam|bujur|经度|(ال)?طول',
);
const HEIGHT = String.raw`height|^h( m| ft)?$|\bcl\b|挂高|\bhei(gh?)?\b|\bh(g?t|eig)\b|\bagl\b|\bacl\b|\brcagl\b|cent(er|re) ?line|rad cen|hauteur|hohe|altura|altezza|высота|ارتفاع`;
const SEA_LEVEL = String.raw`\b(a ?s ?l|a?msl|rcamsl|masl|sea)\b|البحر`;
const MAST = String.raw`antenn?a|antenne|\bant\b|mast|tower|pole|\bagl\b|above ground|structure|هوايي|برج|антенн`;
const TOP = String.raw`${MAST}|overall|\btop\b|\btip\b|cent(er|re)|\brcamsl\b|\bacl\b`;
const ALTITUDE = String.raw`\b(altitude|altitud|alt|ele|z)\b`;
const SITE = '(site|tower|station|mast|pole|node|end|location|structure)';

/** A heading must match each pattern, and none that starts with "!". */
function rule(quantity: Quantity | null, sure: number, ...patterns: string[]): Rule {
  const tests = patterns.map((pattern) => ({
    wanted: !pattern.startsWith('!'),
    pattern: new RegExp(pattern.replace(/^!/, '')),
  }));
  return {
    meaning: quantity && { quantity, sure },
    fits: (words) => tests.every(({ wanted, pattern }) => pattern.test(words) === wanted),
  };
}

interface Rule {
  readonly meaning: Meaning | null;
  fits(words: string): boolean;
}

/** The first that fits counts. */
const RULES: readonly Rule[] = [
  rule('lon', 1, '^(point |coord |utm )?x( coord(inate)?)?$'),
  rule('lat', 1, '^(point |coord |utm )?y( coord(inate)?)?$'),
  rule('latSide', 1, '^(n s|ns)$'),
  rule('lonSide', 1, '^(e w|ew)$'),
  rule('easting', 1, String.raw`easting|^utm e\b|^east$`),
  rule('northing', 1, String.raw`northing|^utm n\b|^north$`),
  rule('zone', 1, '^(utm |grid )?zone$'),
  rule('band', 1, '^(utm )?(hemisphere|zone letter)$|^utm band$'),
  rule(
    'place',
    2,
    '^(gps |site )?(coord(inate)?s?|mgrs|utm|wkt|geometry|latlong?|latlng|position|gps|grid ref(erence)?)$|احداثيات',
  ),
  rule('place', 1, '^(location|map link|google maps?( link)?)$'),
  rule('unit', 1, String.raw`(^| )(units?|uom)$|^units? of `, '!radio|outdoor|indoor|business'),
  rule('spacing', 1, '^(space )?diversity (spacing|separation)( (m|ft))?$'),
  rule('surface', 1, '^reflecting surface$'),
  rule(
    null,
    0,
    String.raw`angle|\bdeg|azimuth|bearing|tilt|beam ?width|margin|fade|diversity|\bdiv\b|^dr\b`,
  ),

  rule('demand', 1, String.raw`\b(demand|traffic)\b`),
  rule('polarisation', 1, String.raw`\bpol\b|polari|поляр|استقطاب`, '!cross|discrim'),
  rule('eirp', 1, String.raw`\b(eirp|e i r p|pire)\b`),
  rule('threshold', 1, 'threshold|sensitivity', '!criteri|degrad'),
  rule(
    'power',
    2,
    String.raw`power|\b(pwr|ptx|pout|tsl)\b|potencia|puissance|мощность|^(tx )?(level )?dbm$`,
    String.raw`!\b(rx|rsl|min\w*|atpc)\b|receiv|supply|consum|source|backup|radiated|type`,
  ),
  rule('gain', 1, String.raw`\bgain\b|ganancia|^dbi$`, '!system'),
  rule('feeder', 1, String.raw`(feeder|line|cable|waveguide|guide) loss|^feeder db$`),
  rule('dish', 2, String.raw`\bdiam|^dish( size)?( (m|ft|cm|in))?$|\b(dish|ant|antenna) size`),
  rule('width', 2, String.raw`band ?width|\bbw\b|\b(ch|chan|channel) (width|size|spacing)|^width`),
  rule('width', 1, '^emission'),
  rule('frequency', 1, String.raw`^(freq(uency)? |rf )?band\b`),
  rule(
    'frequency',
    2,
    String.raw`\bfreq|frecuencia|частота|تردد|^((tx|rx|channel|f) )?[mg]hz$`,
    '!spacing|duplex|shift|plan|toleran|stabil|separat',
  ),
  rule(
    'capacity',
    1,
    String.raw`capacity|throughput|(data|bit) ?rate|\b[mg]bps\b`,
    '!availab|batter',
  ),
  rule('modulation', 1, '^(max |reference |ref )?modulation( type| scheme)?$'),
  rule(
    'length',
    1,
    String.raw`length|distanc|\bdist\b|^km$`,
    String.raw`!feeder|cable|line|guide|wave|shape`,
  ),
  rule('antennaModel', 1, String.raw`\b(ant|antenna|dish) (model|type|name|code)`),
  rule('radio', 1, '^(radio|equipment)( (model|type|name))?$'),
  rule('locked', 1, '^(is |link )?locked$'),
  rule('direction', 1, '^(sub ?link( id)?|(link |hop )?direction)$'),

  rule('antennaAsl', 2, SEA_LEVEL, TOP),
  rule(
    'antennaAsl',
    1,
    `elev|${ALTITUDE}`,
    String.raw`antenn?a|\bant\b|\btop\b`,
    String.raw`!\bagl\b|ground|base`,
  ),
  rule(
    'ground',
    3,
    String.raw`\b(ground|gnd|terrain|base)\b`,
    `${SEA_LEVEL}|elev|level|${HEIGHT}|${ALTITUDE}|^ground( (m|ft|feet))?$`,
    String.raw`!above ground|\bagl\b`,
  ),
  rule('ground', 2, `elev|منسوب|${SEA_LEVEL}`, SITE, String.raw`!\bagl\b|above ground`),
  rule('ground', 1, `elev|منسوب|${SEA_LEVEL}`, `!${MAST}`),
  rule(null, 0, `building|ellipsoid|clutter|tree|obst|roof|${ALTITUDE}`),
  rule(
    'antenna',
    4,
    HEIGHT,
    String.raw`\bant|антенн|هوايي|\ba?cl\b|挂高|rcagl|cent(er|re) ?line|rad cen`,
  ),
  rule('antenna', 3, HEIGHT, String.raw`${MAST}|\bmax`),
  rule('antenna', 3, '^(mast|tower|antenna|pole) (m|ft|feet)$'),
  rule('antenna', 2, '^(mast|tower|antenna|pole)$'),
  rule('antenna', 1, HEIGHT),

  rule('kind', 2, '^kind$'),
  rule('kind', 1, '^(type|site type)$'),
  rule('price', 1, '^price$'),
  rule('linkId', 2, '^(link|hop|cml|mw link) (id|code|no|number|ref)$'),
  rule('linkId', 1, '^path (id|code|ref)$'),
  rule('link', 3, '^(link|hop|path) name$'),
  rule('link', 2, '^(link|hop)$'),
  rule('id', 2, `^(${SITE} )?id$`),
  rule('id', 1, `^(${SITE} )?(code|no|number|ref)$`),
  rule('name', 5, `^(${SITE} )?name$|^(nom|nombre|nome|naam|название|имя|名称)$|اسم`),
  rule('name', 4, '^(site|station|node|label|title|sitio|standort|الموقع|البرج)$'),
  rule('name', 3, String.raw`\bname\b`, '!network|operator|owner|file|licensee|company|contact'),
  rule('name', 2, '^(city|town|place|village)$'),
  rule('name', 1, '^call ?sign$'),
];

/** How sure a lone "Height" and a lone "Mast" are. Both need their values to bear them out. */
export const [BARE_HEIGHT, BARE_MAST] = [1, 2];

function angleMeaning(words: string): Meaning | undefined {
  const [lat, lon] = [LAT.test(words), LON.test(words)];
  if (lat && lon) return { quantity: 'place', sure: 2 };
  // In several languages one word is both longitude and length.
  if ((!lat && !lon) || /\b(km|mi|miles|name|enlace)\b/.test(words)) return undefined;
  const axis = lat ? 'lat' : 'lon';
  const whole = /\bd(eg|egrees?)? m(in|inutes?)?\b|\bd{1,3} ?mm|\bdms\b/.test(words);
  if (!whole && /\b(hem|hemi|hemisphere|dir|direction|ns|ew|n s|e w|ref)\b/.test(words))
    return { quantity: `${axis}Side`, sure: 1 };
  if (!whole && /\b(min|mins|minutes?|m)\b/.test(words))
    return { quantity: `${axis}Minutes`, sure: 1 };
  if (!whole && /\b(sec|secs|seconds?|s)\b/.test(words))
    return { quantity: `${axis}Seconds`, sure: 1 };
  return { quantity: axis, sure: /\b(dd|dec|decimal)\b/.test(words) && !whole ? 3 : 2 };
}

/** `words` are a heading's, less any that mark an end of a link. */
export function meaningOf(words: string): Meaning | undefined {
  const ruleFor = (own: string): Rule | undefined => RULES.find(({ fits }) => fits(own));
  const found = ruleFor(words) ?? ruleFor(words.replace(/^(site|station|node) /, ''));
  return angleMeaning(words) ?? found?.meaning ?? undefined;
}

const WEIGHTY = new RegExp(
  String.raw`${HEIGHT}|${ALTITUDE}|${SEA_LEVEL}|elev|ground|mast|power|config|freq|\b([mg]hz|dbm|dbw|erp|units?|datum|crs|epsg|srid|projection|xpic|second radio)\b|coord|gain|\bloss|atten|polari|diversity|channel|repeater|reflector`,
);

/** True for a heading whose column could change a result, whether or not it can be read. */
export const looksWeighty = (words: string): boolean =>
  WEIGHTY.test(words) || angleMeaning(words) !== undefined;
