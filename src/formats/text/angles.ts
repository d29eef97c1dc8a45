import { plainText } from './numbers.ts';

export type Axis = 'latitude' | 'longitude';

export interface Angle {
  readonly degrees: number;
  /** Known if a hemisphere was named. */
  readonly axis?: Axis;
  /** 1 for decimal degrees, up to 3 for degrees, minutes and seconds. */
  readonly parts: number;
}

const HEMISPHERE_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\b(oeste|ouest|ovest)\b/gi, 'W'],
  [/\b(oo?st|l?este|est)\b/gi, 'E'],
  [/\b(sur|s[uü]d|sul)\b/gi, 'S'],
  [/north|norte|nord|شمال(?:ا|ي|\u064b)*|ش(?!ر)/gi, 'N'],
  [/south|جنوب(?:ا|ي|\u064b)*|ج(?!ة)/gi, 'S'],
  [/east|شرق(?:ا|ي|\u064b)*|(?<!ي)ق(?!ي)/gi, 'E'],
  [/west|غرب(?:ا|ي|\u064b)*|غ/gi, 'W'],
];

/** One spelling for hemispheres and for the marks of degrees, minutes and seconds. */
export function plainAngles(written: string): string {
  const text = plainText(written);
  if (/^[\d.,+\- ]*$/.test(text)) return text;
  return HEMISPHERE_WORDS.reduce((plain, [word, letter]) => plain.replace(word, letter), text)
    .replace(/(?<=\d\s?m(?:in)?\s*[\d.,]+\s?)s(ec)?/g, '"')
    .replace(/(?<=\d)\s*(deg(rees?)?|[dº˚o*^\ufffd])/gi, '°')
    .replace(/(?<=\d)\s*(min|[m′’‘´`])/gi, "'")
    .replace(/['′’´]['′’´]|[″“”]/g, '"')
    .toUpperCase();
}

/** Aviation and NMEA write degrees, minutes and seconds with nothing between them. */
function unpack(digits: string, axis: Axis): string[] | undefined {
  const packed = (
    axis === 'latitude' ? /^(\d\d)(\d\d)(\d\d)?(\.\d+)?$/ : /^(\d{2,3})(\d\d)(\d\d)?(\.\d+)?$/
  ).exec(digits);
  if (!packed) return undefined;
  const [, degrees, minutes, seconds, fraction = ''] = packed;
  return seconds ? [degrees, minutes, seconds + fraction] : [degrees, minutes + fraction];
}

/** One latitude or longitude, from text that has been through `plainAngles`. */
export function readAngle(plain: string): Angle | undefined {
  const text = plain
    .trim()
    .replace(/(?<=\d),(?=\d)/g, '.')
    .replace(/^([NSEW+-]?\s*\d{1,3})\.(\d\d)\.(?=\d\d(\D|$))/, '$1 $2 ');
  if (text.length > 60) return undefined;
  if (/^[+-]?\d(\.\d+)?E[+-]\d+$/i.test(text)) return { degrees: Number(text), parts: 1 };
  const match =
    /^([NSEW])?\s*([+-])?\s*([\d.][\d.°'":\s-]*)([NSEW])?$/.exec(text) ??
    /^()()(\d+\s*°?\s*(?=[NSEW]))([NSEW])([\d.'"\s]+)$/.exec(text);
  if (!match || (match[1] && match[4])) return undefined;
  const letter = match[1] || match[4] || '';
  const axis = letter ? ('NS'.includes(letter) ? 'latitude' : 'longitude') : undefined;
  const negative = letter === 'S' || letter === 'W';
  if (match[2] === '-' && letter && !negative) return undefined;

  const body = `${match[3]} ${match[5] ?? ''}`.trim();
  const written = body.split(/[°'":\s]+|(?<=[\d°'])-(?=\d)/).filter(Boolean);
  const parts = (axis && written.length === 1 && unpack(written[0], axis)) || written;
  const wellFormed = parts.every((part, i) =>
    (i < parts.length - 1 ? /^\d+(\.0*)?$/ : /^(\d+\.?\d*|\.\d+)$/).test(part),
  );
  // Seconds with no minutes, or minutes with no degrees, would be read one place too high.
  const misplaced =
    (body.includes('"') && parts.length < 3) || (body.includes("'") && parts.length < 2);
  const [degrees, minutes = 0, seconds = 0] = parts.map(Number);
  if (!wellFormed || misplaced || parts.length > 3 || minutes >= 60 || seconds > 60)
    return undefined;
  const size = degrees + minutes / 60 + seconds / 3600;
  return { degrees: negative || match[2] === '-' ? 0 - size : size, axis, parts: parts.length };
}

/** Such as 24°38′43.16″N. */
export function dmsText(degrees: number, axis: Axis): string {
  const hundredths = Math.round(Math.abs(degrees) * 360_000);
  const minutes = String(Math.floor(hundredths / 6000) % 60).padStart(2, '0');
  const seconds = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0');
  return `${Math.floor(hundredths / 360_000)}°${minutes}′${seconds}″${(axis === 'latitude' ? 'NS' : 'EW')[degrees < 0 ? 1 : 0]}`;
}

export function positionText([lon, lat]: readonly [number, number]): string {
  return [lat, lon].map((degrees) => degrees.toFixed(6).replace(/\.?0+$/, '') || '0').join(', ');
}
