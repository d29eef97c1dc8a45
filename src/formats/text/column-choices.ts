import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';

/** The user's word on one column, as `--column role=heading` gives it. The role `none` sets it aside. */
export interface ColumnChoice {
  readonly role: string;
  readonly heading: string;
}

export function readColumnChoice(text: string): ColumnChoice {
  const [, role, heading] = /^\s*([\w-]+)\s*=(.*\S.*)$/s.exec(text) ?? [];
  if (!role)
    throw new InputError(`--column takes role=heading, such as lat=Y, not ${quoted(text)}.`);
  return { role, heading: heading.trim() };
}

const folded = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, ' ');

/** The column with this heading, or with this number from 1 (`#3`). −1 if there is none. */
export function columnNamed(headings: readonly string[], heading: string): number {
  const named = headings.flatMap((each, column) =>
    folded(each) === folded(heading) ? column : [],
  );
  if (named.length > 1)
    throw new InputError(
      `${named.length} columns are headed ${quoted(heading)}. Name one by its number, such as #${named[0] + 1}.`,
    );
  const numbered = Number(/^#?(\d+)$/.exec(heading)?.[1]) - 1;
  return named[0] ?? (numbered >= 0 && numbered < headings.length ? numbered : -1);
}

/** Two readings fit, and nothing is imported until the user picks one. */
export interface Question {
  readonly text: string;
  readonly answers: readonly {
    readonly label: string;
    readonly columns: readonly ColumnChoice[];
  }[];
}

/** As a shell takes it. */
const typed = (text: string): string =>
  /^[\w=.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

function questionText({ text, answers }: Question): string {
  const options = answers.map(
    ({ label, columns }) =>
      `${label}: ${columns.map(({ role, heading }) => `--column ${typed(`${role}=${heading}`)}`).join(' ')}`,
  );
  return `${text} ${options.join('. ')}`;
}

/** A refusal that names the options that settle it. The app asks its first question instead. */
export class OpenQuestion extends InputError {
  readonly question: Question;

  constructor(questions: readonly Question[]) {
    super(questions.map(questionText).join('. Also: '));
    this.question = questions[0];
  }
}

export function questionIn(error: unknown): Question | undefined {
  if (error instanceof OpenQuestion) return error.question;
  return error instanceof InputError ? questionIn(error.cause) : undefined;
}

/** How `--column` can name one of these headings. */
export function columnName(headings: readonly string[], column: number): string {
  const heading = headings[column];
  const alone = headings.filter((other) => folded(other) === folded(heading)).length === 1;
  return heading && alone ? heading : `#${column + 1}`;
}
