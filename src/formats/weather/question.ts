import { InputError } from '../../base/errors.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { ROLE_LABELS } from './roles.ts';
import type { WeatherRole } from './roles.ts';

export interface Answer extends ColumnChoice {
  readonly label: string;
}

export interface Question {
  readonly doubt: string;
  readonly answers: readonly Answer[];
}

export function answer(role: WeatherRole | 'none', heading: string): Answer {
  const label = role === 'none' ? `Leave out ${heading}` : `${heading}: ${ROLE_LABELS[role]}`;
  return { role, heading, label };
}

export function optionText({ role, heading }: ColumnChoice): string {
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
