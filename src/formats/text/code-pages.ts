import { analyse } from 'chardet';

interface CodePage {
  readonly label: string;
  readonly name: string;
  /** What chardet calls it, and its ISO twin, whose letters it holds too. */
  readonly detected: RegExp;
  /** The letters beyond ASCII of each language that it serves. A list keeps to one of them. */
  readonly alphabets: readonly string[];
}

const page = (label: string, name: string, detected: RegExp, ...alphabets: string[]): CodePage => ({
  label,
  name,
  detected,
  alphabets,
});

/** Where the evidence is even, the earlier wins. */
const CODE_PAGES: readonly CodePage[] = [
  page(
    'windows-1252',
    'Windows-1252 (Western)',
    /8859-1$|1252/,
    'àâçéèêëîïôùûüœ',
    'áéíñóúü',
    'áàâãçéêíóôõú',
    'äöüßé',
    'åäöæøé',
    'àèéìíòóùúïç',
  ),
  page('windows-1256', 'Windows-1256 (Arabic)', /1256/, String.raw`\u060c-\u06d2`),
  page('windows-1251', 'Windows-1251 (Cyrillic)', /1251/, 'а-яё', 'а-щьюяєіїґ', 'а-ик-шђјљњћџ'),
  page('windows-1254', 'Windows-1254 (Turkish)', /8859-9|1254/, 'âçğıİîöşü'),
  page(
    'windows-1250',
    'Windows-1250 (Central European)',
    /8859-2|1250/,
    'ąćęłńóśźż',
    'áčďéěíňóřšťúůýžäľô',
    'áéíóöőúüű',
    'ăâîşţ',
    'čćđšž',
  ),
  page('windows-1253', 'Windows-1253 (Greek)', /8859-7|1253/, 'ΐά-ώ'),
  page('windows-1255', 'Windows-1255 (Hebrew)', /8859-8|1255/, 'א-ת׳״'),
  page('koi8-r', 'KOI8-R (Cyrillic)', /KOI8/, 'а-яё'),
  page('shift_jis', 'Shift JIS (Japanese)', /Shift_JIS/, '一-鿿ぁ-ヿ'),
  page('euc-kr', 'EUC-KR (Korean)', /EUC-KR/, '가-힣'),
  page('gb18030', 'GBK (Chinese)', /GB18030/, '一-鿿'),
  page('big5', 'Big5 (Chinese)', /Big5/, '一-鿿'),
];

const MOST_WORDS = 2000;
/** chardet gives this much to any bytes that a Chinese, Japanese or Korean code page could hold. */
const IDLE_CONFIDENCE = 10;

/** A list is mostly figures and plain headings, which say nothing of its code page. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const text = Array.from(bytes.subarray(0, 2e6), (byte) => String.fromCharCode(byte)).join('');
  const words = text.match(/[@-~\x80-\xff]+/g)?.filter((word) => /[\x80-\xff]/.test(word)) ?? [];
  return Uint8Array.from(` ${[...new Set(words)].slice(0, MOST_WORDS).join(' ')} `, (char) =>
    char.charCodeAt(0),
  );
}

/** What a wrong code page makes of a word: mixed cases or scripts, accents alone, or a last letter in the middle. */
const GARBLED = [
  /(?![a-z])\p{Ll}\p{Lu}|[a-z](?![A-Z])\p{Lu}/u,
  /[a-z][\u0370-\u06ff]|[\u0370-\u06ff][A-Za-z]/,
  /[\xc0-\u017f]{4}|^[\xc0-\u017f]{3}/,
  /[ךםןףץςة]\p{L}|^[ةىьыъ]/u,
];

/** The share of words that could not be of the code page's best-fitting language. */
function garbledShare({ label, alphabets }: CodePage, sample: Uint8Array): number {
  const decoder = new TextDecoder(label);
  const words = (decoder.decode(sample, { stream: true }) + decoder.decode()).trim().split(/ +/);
  const sound = words.filter((word) => !GARBLED.some((pattern) => pattern.test(word)));
  const fitting = alphabets.map((letters) => {
    const within = new RegExp(`^[ -~°º’‘”“–—´\\xa0${letters}]*$`, 'iu');
    return sound.filter((word) => within.test(word)).length;
  });
  return 1 - Math.max(...fitting) / words.length;
}

/** The likeliest code page of text that is not UTF-8. */
export function guessCodePage(bytes: Uint8Array): Pick<CodePage, 'label' | 'name'> {
  const sample = foreignWords(bytes);
  const matches = analyse(sample).filter(({ confidence }) => confidence > IDLE_CONFIDENCE);
  const shares = CODE_PAGES.map((each) => garbledShare(each, sample));
  const confidenceOf = ({ detected }: CodePage): number =>
    matches.find(({ name }) => detected.test(name))?.confidence ?? 0;
  const sound = CODE_PAGES.filter((_, at) => shares[at] <= Math.min(...shares) + 0.03);
  // A few accents fit several Latin code pages, and the detector's word on so few is weak.
  if (sound[0] === CODE_PAGES[0] && sample.length < 400) return sound[0];
  return sound.reduce((best, each) => (confidenceOf(each) > confidenceOf(best) ? each : best));
}
