import { OpenQuestion } from '../text/column-choices.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { ROLE_LABELS } from './roles.ts';
import type { WeatherRole } from './roles.ts';

interface Answer extends ColumnChoice {
  readonly role: WeatherRole | 'none';
}

export const answer = (role: Answer['role'], heading: string): Answer => ({ role, heading });

/** Each answer is labelled by what sets it apart: its role, or else its column. */
export function twoReadings(text: string, answers: readonly Answer[]): OpenQuestion {
  const labelOf = ({ role, heading }: Answer): string => {
    if (answers.every((other) => other.role === role)) return heading;
    if (role === 'none') return 'Leave it out';
    return ROLE_LABELS[role].replace(/^./, (letter) => letter.toUpperCase());
  };
  return new OpenQuestion([
    { text, answers: answers.map((each) => ({ label: labelOf(each), columns: [each] })) },
  ]);
}
