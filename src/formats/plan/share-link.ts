import { deflateSync, strToU8 } from 'fflate';
import { decompress } from '../../base/archive.ts';
import { InputError } from '../../base/errors.ts';
import type { Plan } from '../../plan/types.ts';
import { MAX_TEXT_BYTES } from '../text/decode.ts';
import { readPlan } from './plan-file.ts';
import { planText } from './plan-writer.ts';

const PREFIX = '#plan=';
/** Mail and chat programs cut longer links. */
const LONGEST_FRAGMENT = 8000;

/** The plan file, deflated and in URL-safe base 64. A fragment never reaches a server. */
export function shareFragment(plan: Plan): string {
  const packed = deflateSync(strToU8(planText(plan)), { level: 9 });
  if ((packed.length * 4) / 3 > LONGEST_FRAGMENT)
    throw new InputError(
      'This plan is too large for a link. Export it as GeoJSON and send the file.',
    );
  return (
    PREFIX +
    btoa(String.fromCharCode(...packed))
      .replaceAll('+', '-')
      .replaceAll('/', '_')
      .replace(/=+$/, '')
  );
}

export function readShareFragment(fragment: string): Plan {
  let bytes: Uint8Array;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    bytes = decompress(
      Uint8Array.from(binary, (char) => char.charCodeAt(0)),
      'deflate',
      MAX_TEXT_BYTES,
    );
  } catch {
    throw new InputError(
      'it is cut short or damaged. Ask for the link again, or for the plan as a file.',
    );
  }
  return readPlan(bytes);
}
