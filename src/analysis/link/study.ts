import printed from '../../../data/study.json' with { type: 'json' };
import { InputError } from '../../base/errors.ts';
import { MEASURED_STORMS, STUDY_RADIOS } from '../../plan/presets.ts';
import type { Plan } from '../../plan/types.ts';
import { Survey } from '../path/survey.ts';
import { analyseLink } from './link.ts';

export type Quantity = 'freeSpaceDb' | 'dustDb' | 'receivedDbm' | 'longestHopKm';

export interface StudyFigure {
  readonly quantity: Quantity;
  readonly where: string;
  readonly frequencyGhz: number;
  readonly visibilityKm: number;
  readonly printed: number;
  readonly computed: number;
  /** Absent for a figure that the study's own equations do not give. */
  readonly tolerance?: number;
  /** The number of the entry in docs/study.md that explains the row. */
  readonly departure?: number;
}

/** The study's printed figures, each beside what the engine gives for the study's link. */
export async function studyFigures(riyadh: Plan): Promise<StudyFigure[]> {
  const survey = new Survey();
  const rows = printed.flatMap(({ figures, ...series }) =>
    figures.map((figure) => ({ ...series, ...figure })),
  );
  return Promise.all(
    rows.map(async ({ permittivity, ...row }) => {
      const radio = STUDY_RADIOS.find(({ frequencyGhz }) => frequencyGhz === row.frequencyGhz);
      const storm = MEASURED_STORMS.find(({ visibilityKm }) => visibilityKm === row.visibilityKm);
      if (!radio || !storm) throw new InputError(`the study has no such case in ${row.where}.`);
      const plan: Plan = {
        ...riyadh,
        method: 'free-space',
        radios: [radio],
        storm: storm.id,
        storms: [{ ...storm, permittivity }],
      };
      const { hops } = await analyseLink(survey, plan, { ...plan.links[0], radio: radio.id });
      const quantity = row.quantity as Quantity;
      return { ...row, quantity, computed: hops[0][quantity] };
    }),
  );
}
