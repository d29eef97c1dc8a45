import { InputError } from '../../base/errors.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { ROLE_LABELS } from './roles.ts';
import type { WeatherRole } from './roles.ts';

export interface Answer extends ColumnChoice {
  readonly role: WeatherRole | 'none';
}

export interface Question {
  readonly doubt: string;
  readonly answers: readonly Answer[];
}

export const answer = (role: Answer['role'], heading: string): Answer => ({ role, heading });

/** What sets the answers apart: their roles, or else their columns. */
export function answerLabels({ answers }: Question): string[] {
  return answers.map(({ role, heading }) => {
    if (heading !== answers[0].heading || answers.every((other) => other.role === role))
      return heading;
    if (role === 'none') return 'Leave it out';
    return ROLE_LABELS[role].replace(/^./, (letter) => letter.toUpperCase());
  });
}

function optionText({ role, heading }: ColumnChoice): string {
  const value = `${role}=${heading}`;
  return `--column ${/^[\w.=-]+$/.test(value) ? value : `"${value}"`}`;
}

/** Two readings fit. The app asks which, and the command stops with the options that settle it. */
export class TwoReadings extends InputError {
  readonly question: Question;

  constructor(doubt: string, answers: readonly Answer[]) {
    super(`${doubt} Settle it with ${answers.map(optionText).join(' or ')}.`);
    this.question = { doubt, answers };
  }
}
