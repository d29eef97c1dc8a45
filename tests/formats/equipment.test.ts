import { describe, expect, test } from 'vitest';
import { readModes } from '../../src/formats/equipment/datasheet.ts';
import { isEquipmentFile } from '../../src/formats/equipment/kinds.ts';
import { libraryText } from '../../src/formats/equipment/library.ts';
import { readEquipmentFile } from '../../src/formats/equipment/read-equipment.ts';
import { merged } from '../../src/plan/stock.ts';
import { DISHES, E_BAND, LOW, mode } from '../support/equipment.ts';

const read = (text, options = {}, name = 'sheet.csv') =>
  readEquipmentFile(name, Buffer.from(text), options);
const MODES = [mode('QPSK', 90, 24, -83.5), mode('256QAM', 1030, 20, -64)];

describe('a datasheet', () => {
  test.each([
    [
      'plain',
      'Modulation,Mbit/s,Threshold (dBm),Tx power (dBm)\nQPSK,90,-83.5,24\n256QAM,1030,-64,20',
    ],
    [
      'in another order, under a title',
      'Acme\n\nTX Power;Rx sensitivity;Mode;Throughput\n24;−83,5;QPSK;90\n20;−64;256QAM;1.030',
    ],
    [
      'with units in a row and in cells',
      'Mode\tCapacity\tThreshold\tPower\n\tGbit/s\tdBm\tdBm\nQPSK\t90 Mbps\t-83.5\t24 dBm\n256QAM\t1.03\t-64\t100 mW',
    ],
    [
      'with its modes across',
      'Modulation,QPSK,256QAM\nCapacity (Mbps),90,"1,030"\nTransmit power,24,20\nThreshold BER 10-3,-85,-66\nThreshold BER 10-6,-83.5,-64',
    ],
    [
      'with a total under it',
      'Mode,Mbps,Threshold,Power\n-,-,dBm,dBm\nQPSK,90,-83.5,24\n256QAM,1030,-64,20\nTotal,1120,-147.5,44',
    ],
    ['with no headings', 'QPSK\t90\t-83.5\t24\n256QAM\t1030\t-64\t20'],
    [
      'in the plan’s own names',
      'name,mbps,thresholdDbm,txPowerDbm\nQPSK,90,-83.5,24\n256QAM,1030,-64,20',
    ],
  ])('is read %s', async (_, text) => {
    expect(readModes(text).modes).toEqual(MODES);
    expect((await read(text, { frequencyGhz: 18 })).radios[0]).toMatchObject({
      frequencyGhz: 18,
      modes: MODES,
    });
  });

  test('gives a radio for each model, band and width, and accounts for every column', async () => {
    const rows = [
      'A,18700,56,QPSK,90,-83,24,x,900',
      ',,,64QAM,260,-70,22,x,',
      'A,18700,28,QPSK,45,-86,24,x,800',
      'B,18700,28,16QAM,90,-80,21,x,700',
    ];
    const { radios, notes } = await read(
      ['Model,Band,Bandwidth,Modulation,Mbps,Threshold,Tx power,Latency,Price', ...rows].join('\n'),
    );
    expect(radios.map(({ name, modes, price }) => [name, modes.length, price])).toEqual([
      ['A, 18.7 GHz, 56 MHz', 2, 900],
      ['A, 18.7 GHz, 28 MHz', 1, 800],
      ['B, 18.7 GHz, 28 MHz', 1, 700],
    ]);
    expect(notes.join(' ')).toMatch(/Mbps as capacity.*Not used: Latency\./);
  });

  test.each([
    ['Mode,Mbps,Tx power\nQPSK,90,24', /^sheet\.csv: it has no threshold column/],
    [
      'Mode,Band,Mbps,Threshold,Tx power\nQPSK,18,90,-83,24\n16QAM,18,180,76,23',
      /row 3: Threshold must be a number from -250 to 0 dBm, not "76"/,
    ],
    ['Mode,Band,Mbps,Threshold,Tx power\nQPSK,18,,-83,24', /row 2: Capacity must be/],
    [
      'Mode,Band,Mbps,Threshold,Tx power\nQPSK,18,90,-83,24\nQPSK,18,45,-86,24',
      /row 3: the mode "QPSK" is in row 2 too/,
    ],
    [
      'Mode,Mbps,Threshold 18G,Threshold 23G,Tx power\nQPSK,90,-83,-82,24',
      /could each be threshold.*--column 'threshold=Threshold 23G'/,
    ],
    ['Mode,Mbps,Threshold,Tx power\nQPSK,90,-83,24', /names no band/],
    ['QPSK,90,24,-83', /row 1: Threshold must be/],
  ])('bad input is named: %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));

  test('takes the user’s word on a column, and warns of an unused one that matters', async () => {
    const { radios, notes } = await read(
      'Mode,Band,Mbps,Threshold 18G,Threshold 23G,Tx power,Branching loss\nQPSK,23,90,-83,-82,24,2',
      {
        columns: [{ role: 'threshold', heading: 'Threshold 23G' }],
      },
    );
    expect(radios[0].sensitivityDbm).toBe(-82);
    expect(notes).toContainEqual(expect.stringMatching(/^Check: "Branching loss" is not used/));
  });

  test('is told from a list of links that has a modulation', () => {
    const isEquipment = (text) => isEquipmentFile(Buffer.from(text));
    expect(isEquipment('Modulation,Mbit/s,Threshold,Power\nQPSK,90,-83,24')).toBe(true);
    expect(isEquipment('Name,Latitude,Longitude,Modulation,Capacity\nA,24,46,QPSK,90')).toBe(false);
  });
});

describe('an antenna’s pattern', () => {
  const nsma = (cuts, units = 'DBI/DBR') =>
    [
      'REVNUM:,NSMA WG16.99.050',
      'ANTMAN:,Acme',
      'MODNUM:,X-18',
      'LOWFRQ:,17700',
      'HGHFRQ:,19700',
      `GUNITS:,${units}`,
      'MDGAIN:,38.7',
      'ANTWID:,0.6',
      'PATFRE:,18700',
      ...cuts,
      'ENDFIL:,EOF',
    ].join('\r\n');
  const cut = (polarisation, ...points) => [
    'PATCUT:,AZ',
    `POLARI:,${polarisation}`,
    `NUPOIN:,${points.length}`,
    ...points,
  ];
  const old = [
    'Acme',
    'X-18',
    'NONE',
    'NONE',
    'NONE',
    '01-01-89',
    '123',
    '17700.0 - 19700.0',
    '38.7',
    '1.9',
    'HH 4',
    '  -180.0  -67.0',
    '     0.0    0.0',
    '     5.0  -20.0',
    '     5.0  -25.0',
    'HV 2',
    '  -180.0  -70.0',
    '     0.0  -30.0',
  ];

  test.each([
    [
      'today’s',
      nsma([
        ...cut('H/H', '-180,-67,', '0,0, ! the peak', '5,-20,', '5,-25,'),
        ...cut('H/V', '-180,-70', '0,-30'),
      ]),
    ],
    ['the 1989', old.join('\n')],
  ])('is read in %s NSMA layout, with its steps and its cross-polar cut', async (_, text) => {
    expect((await read(text)).antennas).toMatchObject([
      {
        name: 'Acme X-18',
        gainDbi: 38.7,
        bandGhz: [17.7, 19.7],
        pattern: [
          {
            plane: 'azimuth',
            polarisation: 'HH',
            points: [
              [-180, 67],
              [0, 0],
              [5, 20],
              [5, 25],
            ],
          },
          {
            plane: 'azimuth',
            polarisation: 'HV',
            points: [
              [-180, 70],
              [0, 30],
            ],
          },
        ],
      },
    ]);
  });

  test.each([
    ['DBD/DBD', '0,38.7', '90,18.7'],
    ['DBD/DBI', '0,40.85', '90,20.85'],
    ['DBD/LIN', '0,1', '90,0.1'],
  ])('in %s comes to the same', async (units, ...points) => {
    const [{ gainDbi, pattern }] = (await read(nsma(cut('V/V', ...points), units))).antennas;
    expect([gainDbi, pattern[0].points]).toEqual([
      40.85,
      [
        [0, 0],
        [90, 20],
      ],
    ]);
  });

  test.each([
    [nsma([]), /its pattern has no points/],
    [nsma(cut('H/H')), /line 10: its azimuth pattern has no points/],
    [nsma(cut('H/H', '0,0', '5,x')), /line 14: "5,x" is not an angle and a value/],
    ['NAME a\nGAIN 10 dBi\nHORIZONTAL 360\n0 0\n1 1', /should have 360 points, and has 2/],
    ['NAME a\nHORIZONTAL 2\n0 0\n1 1', /no GAIN line/],
    ['0.0\n'.repeat(720), /Radio Mobile \.ant pattern, which holds no gain/],
  ])('bad input is named: %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});

test('a library is read back whole, and merges without loss or doubles', async () => {
  const library = { radios: [LOW, E_BAND], antennas: DISHES };
  expect(await read(libraryText(library))).toMatchObject(library);
  const { radios, antennas } = merged(library, {
    radios: [{ ...LOW, price: 5 }, E_BAND],
    antennas: DISHES,
  });
  expect([radios.map(({ id }) => id), antennas]).toEqual([['low', 'e', 'low-1'], DISHES]);
});

describe('a datasheet that may promise too much', () => {
  const table = (headings, second = '256QAM,400,-64,20') =>
    `Mode,${headings}\nQPSK,90,-83,24\n${second}`;
  const checks = (text) => readModes(text).notes.filter((note) => note.startsWith('Check'));

  test.each(['Max power (EIRP)', 'Tx power, radiated', 'Power ERP dBm'])(
    '%s is not its transmit power',
    (heading) => {
      expect(() => readModes(table(`Mbit/s,Threshold,"${heading}"`))).toThrow(
        'no transmit power column',
      );
    },
  );

  test.each([
    [table('Mbit/s,Threshold BER 1e-3,Power'), /BER of 10⁻³/],
    [table('Aggregate throughput,Threshold,Power'), /each direction/],
    [table('Throughput (MB/s),Threshold,Power'), /bits, not bytes/],
    [table('Mbit/s,Threshold,Power', '256QAM,400,-93,20'), /row 3 has "256QAM" faster than "QPSK"/],
  ])('is pointed out: %j', (text, note) => {
    expect(checks(text)).toEqual([expect.stringMatching(note)]);
  });

  test('a plain one is not', () => {
    expect(checks(table('Throughput (Mb/s),Threshold BER 1e-6,Power'))).toEqual([]);
  });
});

describe('the lines above a datasheet’s table', () => {
  const TABLE = 'Mode\tMbit/s\tThreshold\tTx power\nQPSK\t90\t-83.5\t24';
  const under = (lines, options = {}) => read(`${lines}\n${TABLE}`, options, 'Pasted text');

  test('name the radio, and give its band and width', async () => {
    const { radios, notes } = await under(
      'Acme AX-18\nFrequency band\t17.7 - 19.7 GHz\nChannel width\t112 MHz\nDuplex\t1010 MHz',
    );
    expect(radios).toMatchObject([
      { name: 'Acme AX-18, 18.7 GHz, 112 MHz', frequencyGhz: 18.7, bandwidthMhz: 112 },
    ]);
    expect(notes[0]).toMatch(/^Check.*18\.7 GHz as the band and 112 MHz as the width/);
  });

  test.each(['28, 56 MHz', '7 - 112 MHz', '28 MHz or 56 MHz'])(
    'give no width from %s',
    async (widths) => {
      const { radios } = await under(`Acme\nChannels ${widths}`, { frequencyGhz: 18 });
      expect(radios[0].bandwidthMhz).toBeUndefined();
    },
  );

  test.each(['11 GHz and 18 GHz', '6 - 42 GHz', '11/18 GHz', '11, 13 or 18 GHz'])(
    'give no band from %s',
    async (bands) => {
      await expect(under(`Acme\nBands ${bands}`)).rejects.toThrow('names no band');
    },
  );
});
