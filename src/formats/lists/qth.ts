import { InputError } from '../../base/errors.ts';
import { lonNear } from '../../base/geo.ts';
import { METRES_PER_FOOT, round } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { checkField } from '../../plan/fields.ts';
import { plainAngles, readAngle } from '../text/angles.ts';
import { plainText, readNumber } from '../text/numbers.ts';
import { nothingImported } from './imported.ts';
import type { Imported } from './imported.ts';

/** A SPLAT! site: name, latitude, longitude (positive to the west), and height in feet or metres. */
export function importQth(text: string): Imported {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length < 4)
    throw new InputError(
      'a .qth file has four lines: name, latitude, longitude and antenna height.',
    );
  const [lat, west] = [1, 2].map((index) => {
    const angle = readAngle(plainAngles(lines[index].replace(/;.*/, '')));
    if (!angle || Math.abs(angle.degrees) > 360)
      throw new InputError(`line ${index + 1}, ${quoted(lines[index])}, is not an angle.`);
    return angle;
  });
  const [, amount, unit] = /^([^a-z;]*)([a-z]?)/i.exec(plainText(lines[3])) ?? [];
  const heightM = readNumber(amount, '.') * (/m/i.test(unit) ? 1 : METRES_PER_FOOT);
  const position = [
    lonNear(west.axis ? west.degrees : 0 - west.degrees, 0),
    checkField('latitude', lat.degrees),
  ] as const;
  const site = {
    name: lines[0],
    position,
    antennaHeightM: checkField('antennaHeightM', round(heightM, 4), lines[3]),
  };
  return { ...nothingImported(), sites: [{ where: 'line 1', site }] };
}
