import { readNumber } from '../formats/text/numbers.ts';
import { checkField } from '../plan/fields.ts';
import type { FieldName } from '../plan/fields.ts';

/** An option's number, in its field's range. */
export const numberOption = (name: FieldName, text: string | undefined): number | undefined =>
  text === undefined ? undefined : checkField(name, readNumber(text), text);
