import { link, planOf, site } from './plans.ts';

export const HOSTILE = '=1+1 <img src=x onerror=alert(1)> "&\' ]]> برج';

/** A plan with one of everything that the format holds. */
export function wholePlan() {
  const ring = (west) => [
    [
      [
        [west, 24.7],
        [west + 0.1, 24.7],
        [west + 0.1, 24.8],
        [west, 24.8],
        [west, 24.7],
      ],
    ],
  ];
  const own = {
    id: 'own',
    name: HOSTILE,
    frequencyGhz: 23,
    txPowerDbm: 15,
    maxTxPowerDbm: 22,
    txGainDbi: 40,
    rxGainDbi: 40,
    feederLossDbPerM: 0.5,
    feederLengthM: 2,
    sensitivityDbm: -80,
    bandwidthMhz: 56,
    noiseFigureDb: 6,
    modulations: [{ name: 'QPSK', bitsPerHz: 1.5, snrDb: 8 }],
    vendor: 'any',
  };
  return planOf(
    [
      site('a', [46.696, 24.645321], {
        name: HOSTILE,
        antennaHeightM: 50,
        groundM: 603.6,
        groundPinned: true,
        foreign: {
          properties: { owner: 'STC', status: 'built', tags: [1, null] },
          members: { id: 7 },
          altitude: 610,
        },
      }),
      site('b', [46.6988, 24.9576], { name: 'المطار', groundM: 623.7 }),
      site('r', [46.71, 24.8], { kind: 'candidate', name: 'Relay' }),
      site('far', [-70.5, -28.25], { groundM: -12.5 }),
    ],
    [
      link('a', 'b', {
        via: ['r'],
        radio: 'own',
        polarisation: 'V',
        hopHeightsM: [
          [45, 30],
          [35, 30],
        ],
        modulation: 'QPSK',
        stormPowerDb: 3,
        foreign: { properties: { licence: 'L-1' } },
      }),
    ],
    {
      name: HOSTILE,
      targetMarginDb: 12,
      minClearanceF1: 0.8,
      dustFactor: 2,
      kFactor: 1.2,
      availabilityTargetPct: 99.995,
      hub: 'a',
      storm: 'haboob',
      storms: [
        {
          id: 'haboob',
          name: HOSTILE,
          visibilityKm: 0.2,
          particleRadiusUm: 30,
          permittivity: { real: 4, loss: 1.3 },
        },
      ],
      radios: [own],
      climate: { temperatureC: 40, rainRateMmH: 22 },
      weather: {
        station: 'OERK',
        firstTime: '2020-01-01T00:00:00.000Z',
        lastTime: '2022-01-01T00:00:00.000Z',
        reports: 17000,
        observedHours: 17000,
        dustHours: [
          [0, 2],
          [0.3, 40],
        ],
        worstTime: '2021-03-12T09:00:00.000Z',
        notes: [],
      },
      areas: [
        { kind: 'storm-area', id: 'a1', storm: 'haboob', visibilityKm: 0.1, shape: ring(46.65) },
        { kind: 'no-build', id: 'a2', name: HOSTILE, shape: ring(46.9) },
      ],
      obstacles: [
        { id: 'o1', type: 'trees', position: [46.703, 24.7226], heightM: 12, widthM: 200 },
      ],
      foreign: {
        members: { name: 'layer' },
        settings: { project: 42 },
        features: [{ type: 'Feature', geometry: null, properties: { note: 'kept' } }],
      },
    },
  );
}

/** The same, with one of everything that version 2 adds. */
export function wholePlanOfVersion2() {
  const plan = wholePlan();
  const modes = [
    { name: HOSTILE, mbps: 750, thresholdDbm: -68, txPowerDbm: 18, snrDb: 9, xpifDb: 15 },
  ];
  const { modulations, ...bare } = plan.radios[0];
  const sheet = {
    ...bare,
    id: 'sheet',
    frequencyGhz: 80,
    modes,
    price: 9000,
    overloadDbm: -22,
    channelsMhz: [[73_000, 83_000]],
  };
  const pattern = [
    {
      plane: 'azimuth',
      polarisation: 'HV',
      points: [
        [-180, 60],
        [0, 0],
      ],
    },
  ];
  const dish = {
    id: 'dish',
    name: HOSTILE,
    gainDbi: 50,
    diameterM: 0.6,
    bandGhz: [71, 86],
    price: 700,
    xpdDb: 28,
    pattern,
  };
  const first = {
    radio: 'sheet',
    antennas: ['dish', null],
    feederDb: [0.5, 1],
    txPowerDbm: 16,
    polarisation: 'H',
    frequenciesMhz: [73_000, 83_000],
    dualPolarised: true,
    second: { radio: 'own', antennas: [null, 'dish'] },
  };
  const { modulation, ...held } = plan.links[0];
  return {
    ...plan,
    requireAvailability: true,
    requiredMbps: 50,
    clearanceAllowanceM: 5,
    radios: [...plan.radios, sheet],
    antennas: [dish],
    sites: plan.sites.with(2, { ...plan.sites[2], price: 30_000 }),
    links: [{ ...held, requiredMbps: 80, hopEquipment: [first, {}] }],
  };
}

/** The same, with the inputs of networks, channels and long hops too. */
export function wholeNetwork() {
  const plan = wholePlanOfVersion2();
  const [[own, sheet], [first], [dish]] = [plan.radios, plan.links, plan.antennas];
  const signature = {
    widthMhz: 30,
    depthDb: 22,
    nonMinimumWidthMhz: 31,
    nonMinimumDepthDb: 20,
    delayNs: 6.3,
  };
  const long = { diversitySpacingM: 7.5, surface: 'wet', frequenciesMhz: [22_022, 23_030] };
  return {
    ...plan,
    maxDegradationDb: 2,
    storms: [{ ...plan.storms[0], motion: { headingDeg: 135, speedKmh: 60 } }],
    radios: [own, { ...sheet, modes: [{ ...sheet.modes[0], signature }] }],
    antennas: [{ ...dish, etsiClass: '3' }],
    rasters: [
      { name: HOSTILE, widthMhz: 28, firstMhz: 22_022, count: 6, duplexMhz: 1008, spacingMhz: 56 },
    ],
    weather: {
      ...plan.weather,
      dustRanges: [{ km: 0.4, leastKm: 0, mostKm: 0.4, hours: 44 }],
      blindHours: [[1, 3]],
      uncoded: true,
      worstKm: 0.05,
    },
    sites: plan.sites.with(1, { ...plan.sites[1], demandMbps: 40 }),
    links: [
      first,
      link('a', 'b', { id: 'theirs', radio: 'own', locked: true, hopEquipment: [long] }),
    ],
  };
}
