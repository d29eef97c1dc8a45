import { round } from '../../../base/math.ts';
import { defined } from '../../../plan/lookup.ts';
import { carries, modesOf, tunesTo } from '../../../plan/modes.ts';
import { TYPICAL_RADIOS, typicalRadio } from '../../../plan/presets.ts';
import type { Radio } from '../../../plan/types.ts';
import { slugOf } from '../../equipment/found.ts';
import type { HopFigures } from '../imported.ts';
import { standInRadio } from '../stand-in-radio.ts';
import { plainName } from './site-finder.ts';

/** A whole number of gigahertz names a band. Any other frequency is a channel. */
export function channelsMhz({ ends }: HopFigures): number[] {
  const all = ends.flatMap(({ sendsMhz }) => sendsMhz ?? []);
  return all.every((mhz) => mhz === all[0] && mhz % 1000 === 0) ? [] : all;
}

export function frequencyGhzOf({ ends }: HopFigures): number | undefined {
  const mhz = ends[0].sendsMhz ?? ends[1].sendsMhz;
  return mhz && round(mhz / 1000, 7);
}

export const greatestPowerDbm = (radio: Radio): number =>
  radio.modes?.length
    ? Math.max(...radio.modes.map(({ txPowerDbm }) => txPowerDbm))
    : radio.txPowerDbm;

/** True if nothing that a list gives of a hop rules this radio out. */
export function suits(radio: Radio, hop: HopFigures): boolean {
  const [frequencyGhz, { widthMhz, thresholdDbm }] = [frequencyGhzOf(hop), hop];
  const thresholdsDbm = [radio.sensitivityDbm, ...modesOf(radio).map((mode) => mode.thresholdDbm)];
  const inBand = (ghz: number): boolean =>
    channelsMhz(hop).length > 0 ? tunesTo(radio, ghz) : Math.abs(radio.frequencyGhz - ghz) < 1;
  return (
    (frequencyGhz === undefined || inBand(frequencyGhz)) &&
    (widthMhz === undefined || (radio.bandwidthMhz ?? widthMhz) === widthMhz) &&
    (thresholdDbm === undefined || thresholdsDbm.some((dbm) => Math.abs(dbm - thresholdDbm) < 0.01))
  );
}

/** A datasheet's radios are named by their model, and then by band and width. */
export function namedRadio(radios: readonly Radio[], hop: HopFigures): Radio | undefined {
  const model = hop.radio && plainName(hop.radio);
  if (!model) return undefined;
  return radios.find(
    (radio) =>
      (radio.id === hop.radio || `${plainName(radio.name)},`.startsWith(`${model},`)) &&
      suits(radio, hop),
  );
}

/** The typical radio at a hop's frequency and width or, with no width given, wide enough for it. */
export function typicalFor(hop: HopFigures): Radio {
  const usual = standInRadio(frequencyGhzOf(hop));
  const wantedGhz = frequencyGhzOf(hop) ?? usual.frequencyGhz;
  const inBand =
    channelsMhz(hop).length > 0 &&
    wantedGhz > 0.88 * usual.frequencyGhz &&
    wantedGhz < 1.19 * usual.frequencyGhz;
  const wide = [
    usual,
    ...TYPICAL_RADIOS.filter(({ frequencyGhz }) => frequencyGhz === usual.frequencyGhz),
  ].find((radio) => modesOf(radio).some(({ mbps }) => carries(mbps, hop.mbps ?? 0)));
  return typicalRadio(
    inBand ? usual.frequencyGhz : round(wantedGhz, 2),
    hop.widthMhz ?? (wide ?? usual).bandwidthMhz,
  );
}

/** A typical radio with every mode's power raised, so that a hop can be capped at its own. */
export function raised(radio: Radio, powerDbm: number): Radio {
  const byDb = Math.ceil(powerDbm - greatestPowerDbm(radio));
  if (byDb <= 0) return radio;
  const txPowerDbm = radio.txPowerDbm + byDb;
  return {
    ...radio,
    id: `${radio.id}-${txPowerDbm}dbm`,
    name: `${radio.name}, ${txPowerDbm} dBm`,
    txPowerDbm,
    modes: radio.modes?.map((mode) => ({ ...mode, txPowerDbm: mode.txPowerDbm + byDb })),
  };
}

/** A listed threshold is of one mode, so the radio has that mode alone. */
export function withThreshold(
  typical: Radio,
  hop: HopFigures,
  thresholdDbm: number,
  txPowerDbm = typical.txPowerDbm,
): Radio {
  const name = hop.radio ?? `Listed radio, ${typical.frequencyGhz} GHz, ${thresholdDbm} dBm`;
  const { mbps, modulation = 'As listed' } = hop;
  return defined({
    ...typical,
    id: slugOf(name),
    name,
    txPowerDbm,
    sensitivityDbm: thresholdDbm,
    modes: mbps ? [{ name: modulation, mbps, thresholdDbm, txPowerDbm }] : undefined,
  });
}
