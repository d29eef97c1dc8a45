import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { checkField } from '../../plan/fields.ts';
import { plainAngles, readAngle } from './angles.ts';
import type { Angle, Axis } from './angles.ts';
import { readGridReference } from './grid-references.ts';
import { plainText } from './numbers.ts';

const LONGEST_TEXT = 2000;

/** Left alone, the letter would pass for a degree sign. */
function refuseO(text: string): void {
  if (/^O\s*\d|[\d°'"′″’”]\s*O(\s|,|$)|[°'"′″’” ]o$/.test(text))
    throw new InputError(
      `The O in ${quoted(text)} is west in some languages and east in others. Write W or E.`,
    );
}

function checked(lat: number, lon: number): LonLat {
  if (Math.abs(lat) > 90 && Math.abs(lat) <= 180 && Math.abs(lon) <= 90) {
    throw new InputError(
      `Latitude must be from -90 to 90°, not ${lat}. Are latitude and longitude swapped?`,
    );
  }
  return [checkField('longitude', lon), checkField('latitude', lat)];
}

function angleOn(axis: Axis, text: string): number {
  refuseO(text);
  const angle = readAngle(plainAngles(text));
  if (!angle)
    throw new InputError(
      text.trim() ? `The ${axis} ${quoted(text)} cannot be read.` : `The ${axis} is missing.`,
    );
  if (angle.axis && angle.axis !== axis)
    throw new InputError(
      `The ${axis} ${quoted(text)} is a ${angle.axis}. Are latitude and longitude swapped?`,
    );
  return angle.degrees;
}

/** A place whose latitude and longitude are written apart. */
export function readLatLon(lat: string, lon: string): LonLat {
  return checked(angleOn('latitude', lat), angleOn('longitude', lon));
}

/** Tries each place to cut the text, and takes the cut whose halves are most alike. */
function splitPair(text: string): [Angle, Angle] | undefined {
  const cuts =
    text.length > 120
      ? []
      : [...text.matchAll(/\s*[,;/|]\s*|\s+|(?<=[NSEW])(?=[\d+-])|(?<=[\d°'"])(?=[NSEW])/g)];
  const readings = cuts.flatMap(({ index, 0: cut }) => {
    const [first, second] = [
      readAngle(text.slice(0, index)),
      readAngle(text.slice(index + cut.length)),
    ];
    if (!first || !second || (first.axis && first.axis === second.axis)) return [];
    const unlike = Math.abs(first.parts - second.parts) + (!first.axis === !second.axis ? 0 : 1);
    // A bare space is too weak a cut to go by when the halves differ.
    return unlike > 0 && !/[,;/|]/.test(cut) && !(first.axis && second.axis)
      ? []
      : { pair: [first, second] as [Angle, Angle], unlike };
  });
  return readings.length > 0 ? leastBy(readings, ({ unlike }) => unlike).pair : undefined;
}

/** In order of trust: the pin itself, then what was asked for, then the middle of the view. */
const MAP_LINK_PLACES = [
  /.*!3d(-?[\d.]+)!4d(-?[\d.]+)/,
  /[?&]mlat=(-?[\d.]+)&mlon=(-?[\d.]+)/,
  /(?:[?&](?:q|query|destination|daddr)=(?:loc:)?|\/(?:place|search)\/|^geo:)(-?[\d.]+),[+ ]*(-?[\d.]+)/,
  /(?:[?&](?:ll|center)=|@)(-?[\d.]+),[+ ]*(-?[\d.]+)/,
];

function readMapLink(url: string): LonLat {
  const text = url
    .replace(/%2C/gi, ',')
    .replace(/%20|%2B/gi, ' ')
    .replace(/%21/g, '!')
    .replace(/%40/g, '@');
  const found = MAP_LINK_PLACES.map((pattern) => pattern.exec(text)).find(Boolean);
  if (found) return readLatLon(found[1], found[2]);
  throw new InputError(
    'That link holds no coordinates. If it is a short link, open it and copy the full address.',
  );
}

/** Undefined if the text is in no known form, and an error if it is in one but names no place. */
export function findPosition(written: string): LonLat | undefined {
  const text = plainText(written);
  if (text.length > LONGEST_TEXT) return undefined;
  if (/^(https?:\/\/|geo:|(www\.|maps\.)?google\.|maps\.app\.)/i.test(text))
    return readMapLink(text);
  const wkt = /^POINT\s*Z?\s*\(\s*([^\s)]+)\s+([^\s)]+)/i.exec(text);
  if (wkt) return readLatLon(wkt[2], wkt[1]);
  const labelled = [/\blat(?:itude)?\b/i, /\b(?:lon|lng|long|longitude)\b/i].map((label) =>
    text.search(label),
  );
  const bare = text
    .replace(/\b(lat|latitude|lon|lng|long|longitude)\b\s*[:=.]?/gi, ' ')
    .replace(/[()[\]]/g, ' ')
    .trim();
  const grid = readGridReference(bare);
  if (grid) return grid;
  const pair = splitPair(plainAngles(bare));
  if (!pair) return undefined;
  refuseO(bare);
  const lonFirst =
    pair[0].axis === 'longitude' ||
    pair[1].axis === 'latitude' ||
    (labelled[1] >= 0 && labelled[1] < labelled[0]);
  const [lat, lon] = lonFirst ? pair.toReversed() : pair;
  return checked(lat.degrees, lon.degrees);
}

export function holdsPosition(text: string): boolean {
  try {
    return findPosition(text) !== undefined;
  } catch {
    return false;
  }
}

/** The one reader of places, for files, fields and search. Latitude comes first unless marked. */
export function readPosition(text: string): LonLat {
  const position = findPosition(text);
  if (position) return position;
  throw new InputError(
    `${quoted(text)} cannot be read as coordinates. Write latitude, then longitude: 24.6453, 46.696.`,
  );
}
