import { InputError } from '../../base/errors.ts';
import { leastBy, sum } from '../../base/math.ts';
import { count, quoted } from '../../base/text.ts';
import { FIELDS } from '../../plan/fields.ts';
import type { Cut } from '../../plan/types.ts';
import { readNumber } from '../text/numbers.ts';
import { DBD_DB, cutOf, linesOf, pointOf } from './pattern.ts';
import type { PatternFile, TextLine } from './pattern.ts';

interface Block {
  readonly line: number;
  readonly frequencyMhz: number;
  readonly cut: string;
  polarisation?: string;
  stated: number;
  readonly points: [number, number][];
}

const PLANES: Readonly<Record<string, Cut['plane']>> = {
  AZ: 'azimuth',
  H: 'azimuth',
  EL: 'elevation',
  V: 'elevation',
};

function lossesOf(unit: string, gainDbi: number): (value: number) => number {
  if (unit === 'DBR') return (value) => -value;
  if (unit === 'DBI') return (value) => gainDbi - value;
  if (unit === 'DBD') return (value) => gainDbi - value - DBD_DB;
  if (unit === 'LIN') return (value) => -20 * Math.log10(Math.max(value, 1e-6));
  throw new InputError(`GUNITS must end in DBR, DBI, DBD or LIN, not ${quoted(unit)}.`);
}

/** NSMA WG16.99.050, also TIA/EIA-804-B: `KEY:,value` lines. */
export function readNsma(fileName: string, text: string): PatternFile {
  const keys = new Map<string, string>();
  const blocks: Block[] = [];
  const number = (key: string): number =>
    readNumber(keys.get(key)?.replace(/\s*[a-z]+$/i, '') ?? '', '.');
  for (const whole of linesOf(text)) {
    const line = { ...whole, text: whole.text.replace(/!.*/, '').trim() };
    const [, written, value] = /^([a-z][a-z\d]{4,5}):[\s,;]*(.*?)[\s,;]*$/i.exec(line.text) ?? [];
    const [key, block] = [written?.toUpperCase(), blocks.at(-1)];
    if (key) keys.set(key, value);
    if (key === 'PATCUT')
      blocks.push({
        line: line.number,
        frequencyMhz: number('PATFRE'),
        cut: value.toUpperCase(),
        stated: 0,
        points: [],
      });
    else if (block && key === 'POLARI') block.polarisation = value.toUpperCase().replace('/', '');
    else if (block && key === 'NUPOIN') block.stated = number(key);
    else if (block && !key && /[^\s,;]/.test(line.text) && !keys.has('ENDFIL'))
      block.points.push(pointOf(line));
  }
  if (Number.isNaN(number('MDGAIN'))) throw new InputError('it has no MDGAIN line with a number.');
  const [gainUnit, pointUnit = 'DBR'] = (keys.get('GUNITS') ?? '').toUpperCase().split(/\s*\/\s*/);
  if (gainUnit !== 'DBI' && gainUnit !== 'DBD')
    throw new InputError(`GUNITS must start with DBI or DBD, not ${quoted(gainUnit)}.`);
  const gainDbi = number('MDGAIN') + (gainUnit === 'DBD' ? DBD_DB : 0);
  const bandMhz = [number('LOWFRQ'), number('HGHFRQ')];

  const planar = blocks.filter(({ cut }) => Object.hasOwn(PLANES, cut));
  const middleMhz = leastBy(planar, (block) =>
    Math.abs(2 * block.frequencyMhz - sum(bandMhz)),
  )?.frequencyMhz;
  const taken = planar.filter((block) => Object.is(block.frequencyMhz, middleMhz));
  // No direction is stronger than the peak, so values above it cannot be relative to it.
  const mislabelled =
    pointUnit === 'DBR' && taken.some(({ points }) => points.some(([, value]) => value > 1));
  const peakDb = Math.max(
    ...taken.map(({ points }) => leastBy(points, ([, value]) => -value)?.[1] ?? -Infinity),
  );
  if (mislabelled && Math.abs(peakDb - gainDbi) > 3)
    throw new InputError(
      `its points are labelled DBR, but rise to ${peakDb}, which is neither 0 dB nor its gain.`,
    );
  const lossDb = lossesOf(mislabelled ? 'DBI' : pointUnit, gainDbi);
  const widthM = number('ANTWID');
  return {
    name: [keys.get('ANTMAN'), keys.get('MODNUM')].filter(Boolean).join(' ') || fileName,
    gainDbi,
    bandGhz: bandMhz.every((mhz) => mhz > 0) ? [bandMhz[0] / 1000, bandMhz[1] / 1000] : undefined,
    diameterM:
      widthM >= FIELDS.dishDiameterM.min && widthM <= FIELDS.dishDiameterM.max ? widthM : undefined,
    cuts: taken.map(({ line, cut, polarisation, stated, points }) =>
      cutOf(
        PLANES[cut],
        polarisation,
        points.map(([angleDeg, value]) => [angleDeg, lossDb(value)]),
        { line, points: stated || points.length },
      ),
    ),
    notes: [
      mislabelled &&
        'Its points are labelled as relative but rise to its gain, so they are read as dBi.',
      taken.length < planar.length &&
        `Of its patterns, those at ${middleMhz} MHz are kept: the nearest to mid-band.`,
      planar.length < blocks.length &&
        `${count(blocks.length - planar.length, 'cut')} at a slant cannot be used.`,
      !bandMhz.every((mhz) => mhz > 0) && 'It names no band, so it counts as fit for any.',
    ].filter((note) => typeof note === 'string'),
  };
}

const OLD_BLOCK = /^(EL)?([HV]{2})[\s,;]+(\d+)[\s,;]*$/i;

/** NSMA WG16.89.003: a heading of bare lines, then blocks of relative levels. */
export function readOldNsma(fileName: string, text: string): PatternFile {
  const lines = linesOf(text).filter((line) => /[^\s,;]/.test(line.text));
  const start = lines.findIndex((line) => OLD_BLOCK.test(line.text));
  // The heading's last three lines are its band, its gain and its beamwidth.
  const [band, gain] = lines.slice(Math.max(0, start - 3), start);
  const range = /^([\d.]+)\s*-\s*([\d.]+)/.exec(band?.text ?? '');
  const gainDbi = readNumber(gain?.text.replace(/\s*dBi?[\s,;]*$/i, '') ?? '');
  if (!range || Number.isNaN(gainDbi))
    throw new InputError(
      `the three lines before line ${lines[start]?.number} must be its range in MHz, its gain in dBi and its beamwidth.`,
    );
  const blocks: { line: TextLine; points: [number, number][] }[] = [];
  for (const line of lines.slice(start)) {
    if (OLD_BLOCK.test(line.text)) blocks.push({ line, points: [] });
    else blocks[blocks.length - 1].points.push(pointOf(line));
  }
  if (blocks.some(({ points }) => points.some(([, value]) => value > 1)))
    throw new InputError('its levels must be relative to its peak, but some are above 0 dB.');
  return {
    name:
      lines
        .slice(0, Math.min(2, start - 3))
        .map((line) => line.text)
        .filter((part) => part !== 'NONE')
        .join(' ') || fileName,
    gainDbi,
    bandGhz: [Number(range[1]) / 1000, Number(range[2]) / 1000],
    cuts: blocks.map(({ line, points }) => {
      const [, elevation, polarisation, stated] = OLD_BLOCK.exec(line.text) ?? [];
      const losses = points.map(([angleDeg, value]) => [angleDeg, -value] as const);
      return cutOf(elevation ? 'elevation' : 'azimuth', polarisation.toUpperCase(), losses, {
        line: line.number,
        points: Number(stated),
      });
    }),
    notes: [],
  };
}
