import riyadh from '../../data/examples/riyadh.geojson?raw';
import { studyFigures } from '../analysis/link/study.ts';
import type { Quantity, StudyFigure } from '../analysis/link/study.ts';
import { aligned } from '../base/text.ts';
import { readPlan } from '../formats/plan/plan-file.ts';

const LABELS: Record<Quantity, string> = {
  freeSpaceDb: 'Free-space loss, dB',
  dustDb: 'Dust loss, dB',
  receivedDbm: 'Received power, dBm',
  longestHopKm: 'Longest hop, km',
};

const isMet = ({ printed, computed, tolerance = 0 }: StudyFigure): boolean =>
  Math.abs(computed - printed) <= tolerance;

export async function study(): Promise<void> {
  const figures = await studyFigures(readPlan(riyadh));
  const rows = figures.map((figure) => [
    LABELS[figure.quantity],
    figure.where,
    ...[
      figure.frequencyGhz,
      figure.visibilityKm,
      figure.printed,
      figure.computed.toFixed(4),
      figure.tolerance ?? '',
    ].map(String),
    figure.tolerance === undefined ? 'misprint' : isMet(figure) ? 'met' : 'NOT MET',
    String(figure.departure ?? ''),
  ]);
  const held = figures.filter((figure) => figure.tolerance !== undefined);
  const lines = [
    'Shamsan et al. 2019, Al-Washm to IKKA, by method free-space',
    '',
    ...aligned(
      [
        [
          'Quantity',
          'Where',
          'GHz',
          'Visibility, km',
          'Printed',
          'Computed',
          'Tolerance',
          'Result',
          'Note',
        ],
        ...rows,
      ],
      2,
    ),
    '',
    `${held.filter(isMet).length} of ${held.length} figures are met; ${figures.length - held.length} more do not follow from the study’s own equations.`,
    'Note 2: computed with ε = 4.0 − j1.325, which Table IV implies, in place of Table I’s value.',
    'Note 3: the print is 3.33 times what its inputs give. Note 4: the print is the loss at 80 GHz.',
    'docs/study.md lists every place where the print cannot be followed.',
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
