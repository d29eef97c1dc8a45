/** Units whose capitals would otherwise be taken for the starts of words. */
const UNIT = /([kMG]Hz|dB[mWid]?|[kMG]bps|[kMG]b(?:it)?\/s|mW)(?![a-z])/g;

const STEMS =
  'latitude|longitude|lat|long|lon|lng|elevation|elev|agl|amsl|asl|height|hgt|ht|frequency|freq|name|site|gain|power|pol';
const BEFORE = 'tx|rx|ne|fe|site|ant|antenna|from|to|gnd|ground|tower|mast|start|end|src|dst|a|b|z';
const AFTER = 'dd|dec|deg|min|sec|dir|ft|m|mhz|ghz|dbm|dbi|id|name|agl|amsl|tx|rx|a|b|z';
/** Databases run words together, as in ELEVFT and txlat. */
const JOINED = new RegExp(`^(?!along$)(${BEFORE})?(${STEMS})(${AFTER})?$`);

/** A heading as plain words with one space between them. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 200)
    .replace(UNIT, (unit) => ` ${unit.toLowerCase().replace(/b(it)?\/s/, 'bps')} `)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/#|\bn[°º]/g, ' no ')
    .replace(/\(['′’]\)/, ' ft ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/(\p{L})(\d)/gu, '$1 $2')
    .replace(/(\d)(\p{L})/gu, '$1 $2')
    .replace(/(^| )s ([12])(?= |$)/, '$1s$2')
    .trim()
    .split(' ')
    .flatMap((word) => JOINED.exec(word)?.slice(1).filter(Boolean) ?? word)
    .filter((word, at, all) => word !== all[at - 1])
    .join(' ');
}
