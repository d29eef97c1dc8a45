import type { Plan } from '../../plan/types.ts';
import { decodeText } from '../text/decode.ts';
import { planFromText } from './plan-reader.ts';

/** Reads a plan file, given as text or as its bytes. Throws `InputError` if it is not a sound plan. */
export function readPlan(file: string | Uint8Array): Plan {
  return planFromText(typeof file === 'string' ? file : decodeText(file).text);
}
