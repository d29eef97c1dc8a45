import { describe, expect, test } from 'vitest';
import { readModes } from '../../src/formats/equipment/datasheet.ts';
import { libraryText, readLibrary } from '../../src/formats/equipment/library.ts';
import { sheetRadio } from '../support/equipment.ts';

const pasted = (headings, cells) =>
  readModes(`Mode\tMbps\tThreshold\tTx power\t${headings}\nQPSK\t90\t-83\t24\t${cells}`);
const WHOLE = {
  widthMhz: 28,
  depthDb: 24,
  nonMinimumWidthMhz: 31,
  nonMinimumDepthDb: 22,
  delayNs: 4,
};

describe('a datasheet’s signature', () => {
  test.each([
    'Signature width (MHz)\tSignature depth (dB)\tSignature width, non-minimum phase\tSignature depth, non-minimum phase\tEcho delay',
    'Notch width MP\tNotch depth MP\tNotch width NMP\tNotch depth NMP\tDelay (ns)',
    'Width, minimum phase\tDepth, minimum phase\tWidth, non-min phase\tDepth, non-min phase\tReference delay',
    'MIN_WIDTH_SIGNATURE\tMIN_DEPTH_SIGNATURE_BER6\tMAX_WIDTH_SIGNATURE\tMAX_DEPTH_SIGNATURE_BER6\tNON_MIN_DELAY_BER6',
  ])('is read under %s', (headings) => {
    expect(pasted(headings, '28\t24\t31\t22\t4').modes[0].signature).toEqual(WHOLE);
  });

  test('takes neither the channel’s width nor a latency, and says what delay it assumes', () => {
    const { modes, notes } = pasted(
      'Width\tDelay\tSignature width\tSignature depth',
      '56\t90\t0.028 GHz\t24',
    );
    expect(modes[0].signature).toEqual({ widthMhz: 28, depthDb: 24 });
    expect(notes.join(' ')).toMatch(/Not used: Delay.*6\.3 ns/);
  });

  test.each(['28\t', '0\t0', '\t24'])('that is incomplete (%j) is left out aloud', (cells) => {
    const { modes, notes } = pasted('Signature width\tSignature depth', cells);
    expect(modes[0]).not.toHaveProperty('signature');
    expect(notes.join(' ')).toMatch(/selective fading is not counted in .QPSK/);
  });

  test('that is out of range is refused by row and name', () => {
    expect(() => pasted('Signature width\tSignature depth', '28\t240')).toThrow(
      /row 2.*Signature depth/i,
    );
  });

  test('is kept in a library', () => {
    const modes = [{ name: 'QPSK', mbps: 90, thresholdDbm: -83, txPowerDbm: 24, signature: WHOLE }];
    const text = libraryText({ radios: [sheetRadio('r', 7, modes)], antennas: [] });
    expect(readLibrary(text).radios[0].modes[0].signature).toEqual(WHOLE);
  });
});
