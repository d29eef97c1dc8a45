import type { Conditions } from '../analysis/budget/budget.ts';
import { dustOf } from '../analysis/budget/dust-rate.ts';
import { CAUTIOUS_DUST_FACTOR, otherMethod, weakestBeam } from '../analysis/link/hop.ts';
import type { Hop } from '../analysis/link/hop.ts';
import type { HopPath } from '../analysis/path/hop-path.ts';
import { sum } from '../base/math.ts';
import { fixed, lengthText, significant } from '../base/text.ts';
import { equipmentOf } from '../plan/hop-equipment.ts';
import { antennaName } from '../plan/lookup.ts';
import { isTypicalDish } from '../plan/presets.ts';
import type { Antenna, Link, Plan } from '../plan/types.ts';
import { particlesPerM3 } from '../propagation/dust.ts';

export interface BudgetLine {
  readonly label: string;
  /** Signed as it enters the sum. Null where the method leaves it out. */
  readonly value: number | null;
  readonly unit: string;
  readonly role: 'term' | 'total' | 'aside';
  readonly formula: string;
  readonly inputs: string;
  readonly source: string;
}

const STUDY = 'Shamsan et al. 2019';

function dustLine({ method, storm, dustFactor, frequencyGhz }: Conditions, hop: Hop): BudgetLine {
  const dustyKm = sum(hop.dustRuns.map((run) => run.endKm - run.startKm));
  const visibilityKm = Math.min(...hop.dustRuns.map((run) => run.visibilityKm));
  const dust = storm && dustyKm > 0 && dustOf(method, frequencyGhz, { ...storm, visibilityKm });
  return {
    label: dustFactor === 1 ? 'Dust' : `Dust × ${dustFactor}`,
    value: -hop.dustDb,
    unit: 'dB',
    role: 'term',
    formula:
      method === 'full'
        ? '∫ 4343·N·π·a²·Qext dx, with N = 5.5·10⁻⁴/(V·a²)'
        : '∫ [94.3·C1·(a/λ) + 3721.2·C2·(a/λ)³ + 23381·C3·(a/λ)⁴]/V dx',
    inputs: dust
      ? `${lengthText(dustyKm)} in dust; at its thickest V = ${lengthText(visibilityKm)}, a = ${significant(dust.particleRadiusUm, 4)} µm, N = ${significant(particlesPerM3(dust), 3)} per m³, ε = ${fixed(dust.permittivity.real, 2)} − j${fixed(dust.permittivity.loss, 2)}`
      : 'No dust on this hop',
    source:
      method === 'full' ? `Exact Mie extinction; ${STUDY}, eqs. 3 and 8` : `${STUDY}, eqs. 3 to 7`,
  };
}

function pathLines(path: HopPath, { gasDb, diffractionDb }: Hop): BudgetLine[] {
  const air = path.localClimate;
  const leftOut = 'Left out by method free-space';
  const gas = (label: string, dbPerKm: number): BudgetLine => ({
    label,
    value: gasDb === null ? null : -dbPerKm * path.lengthKm,
    unit: 'dB',
    role: 'term',
    formula: 'γ·d, with γ summed line by line',
    inputs:
      gasDb === null
        ? leftOut
        : `γ = ${significant(dbPerKm, 3)} dB/km at ${fixed(air.temperatureC)} °C, ${fixed(air.pressureHpa, 0)} hPa, ${fixed(air.vapourDensityGm3)} g/m³`,
    source: 'ITU-R P.676-13 Annex 1',
  });
  const ground =
    path.terrain === 'none'
      ? 'even ground (terrain is not checked)'
      : path.terrainSources.join(', ');
  return [
    gas('Oxygen', path.oxygenDbPerKm),
    gas('Water vapour', path.vapourDbPerKm),
    {
      label: 'Diffraction',
      value: diffractionDb === null ? null : -diffractionDb,
      unit: 'dB',
      role: 'term',
      formula: 'Lbulla + max(Lsph − Lbulls, 0)',
      inputs:
        diffractionDb === null
          ? leftOut
          : `k = ${fixed(path.kFactor, 2)}, least clearance ${fixed(path.bare.clearanceF1, 2)} F1, over ${ground}`,
      source: 'ITU-R P.452-17 §4.2, delta-Bullington',
    },
  ];
}

/** A hop's budget, each line with its formula, inputs and source. */
export function budgetLines(plan: Plan, link: Link, hop: Hop): BudgetLine[] {
  const { conditions, band, path, frequencyGhz } = weakestBeam(plan, link, hop);
  const { radio, antennas, feederDb } = band;
  const own = equipmentOf(link)[hop.index];
  const first = band.radio.id === (own.radio ?? link.radio);
  const mode = hop.level.name;
  const others = hop.paths.length > 1 ? `; the weakest of the hop’s ${hop.paths.length} beams` : '';
  const line = (
    role: BudgetLine['role'],
    label: string,
    value: number,
    unit: string,
    [formula, inputs, source]: string[],
  ): BudgetLine => ({ role, label, value, unit, formula, inputs, source });
  const fromRadio = (symbol: string, inputs = 'As given'): string[] => [symbol, inputs, radio.name];
  const gain = (symbol: string, antenna: Antenna): string[] =>
    antenna.diameterM && (!antenna.id || isTypicalDish(antenna))
      ? [`${symbol} = 20·log(D/λ) + 7.7`, `D = ${antenna.diameterM} m`, 'ITU-R F.699-8']
      : [symbol, 'As given', antenna.id ? antennaName(antenna) : radio.name];
  // The first band's second beam is the one that comes back.
  const [sender, receiver] = first && hop.beam === 1 ? antennas.toReversed() : antennas;
  const other = otherMethod(plan.method);
  return [
    line(
      'term',
      'Transmit power',
      hop.level.txPowerDbm,
      'dBm',
      fromRadio(
        'Pt',
        `As given${mode ? ` for ${mode}` : ''}${first && own.txPowerDbm !== undefined ? `, capped at ${own.txPowerDbm} dBm` : ''}`,
      ),
    ),
    ...(hop.addedPowerDb > 0
      ? [
          line(
            'term',
            'Power added in dust',
            hop.addedPowerDb,
            'dB',
            fromRadio('min(dust loss, extra power)', `Up to ${fixed(conditions.stormPowerDb)} dB`),
          ),
        ]
      : []),
    line('term', 'Transmit antenna', sender.gainDbi, 'dBi', gain('Gt', sender)),
    line('term', 'Receive antenna', receiver.gainDbi, 'dBi', gain('Gr', receiver)),
    line(
      'term',
      'Feeders',
      -(feederDb[0] + feederDb[1]),
      'dB',
      first && own.feederDb
        ? ['The sum of both ends', `${feederDb.join(' and ')} dB`, 'The hop']
        : fromRadio(
            'loss per metre × length',
            `${radio.feederLossDbPerM} dB/m, ${radio.feederLengthM} m at both ends together`,
          ),
    ),
    line('term', 'Free space', -hop.freeSpaceDb, 'dB', [
      '20·log(4πd/λ)',
      `d = ${fixed(hop.distanceKm, 3)} km, f = ${frequencyGhz} GHz${others}`,
      `Friis; ${STUDY}, eq. 2`,
    ]),
    dustLine(conditions, hop),
    ...pathLines(path, hop),
    line('total', 'Received power', hop.receivedDbm, 'dBm', [
      'Pr = the sum of the lines above',
      'The lines above',
      `${STUDY}, eq. 1`,
    ]),
    line(
      'term',
      mode ? `Threshold of ${mode}` : 'Sensitivity',
      hop.thresholdDbm,
      'dBm',
      !radio.modes?.length && radio.modulations?.length
        ? fromRadio(
            '−174 dBm/Hz + 10·log B + NF + SNR, or the given sensitivity if higher',
            `B = ${radio.bandwidthMhz} MHz, NF = ${radio.noiseFigureDb} dB`,
          )
        : fromRadio(mode ? 'The weakest level that holds this mode' : 'The weakest usable level'),
    ),
    ...(path.degradationDb === null
      ? []
      : [
          line('term', 'Interference raises it by', path.degradationDb, 'dB', [
            '10·log(1 + I/N)',
            'All other hops with a channel, at full power and unfaded',
            'ITU-R F.758, F.699-8',
          ]),
        ]),
    line('total', 'Margin', hop.marginDb, 'dB', [
      path.degradationDb === null ? 'Pr − sensitivity' : 'Pr − sensitivity − interference',
      `The target is ${plan.targetMarginDb} dB`,
      'The plan',
    ]),
    line('aside', 'Cautious margin', hop.cautiousMarginDb, 'dB', [
      `The margin with ${Math.max(plan.dustFactor, CAUTIOUS_DUST_FACTOR)} times the dust loss of theory`,
      'Real storms can be worse than theory',
      'Millimeter wave propagation in arid land: a field study in Riyadh, 1992',
    ]),
    line('aside', `Margin by method ${other}`, hop.otherMethodMarginDb, 'dB', [
      other === 'full'
        ? 'With gases, diffraction and exact Mie extinction'
        : 'Without gases or diffraction, and with the study’s dust series',
      'The same link and storm',
      other === 'full' ? 'ITU-R P.676, P.452' : STUDY,
    ]),
  ];
}
