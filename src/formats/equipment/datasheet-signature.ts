import { round } from '../../base/math.ts';
import { listed, quoted } from '../../base/text.ts';
import type { FieldName } from '../../plan/fields.ts';
import { defined } from '../../plan/lookup.ts';
import type { Mode } from '../../plan/types.ts';
import { USUAL_DELAY_NS } from '../../propagation/diversity.ts';
import type { Signature } from '../../propagation/diversity.ts';
import type { SheetColumns, SheetRole } from './datasheet-columns.ts';

/** A row's signature, if it has both a width and a depth. Sheets write 0 for one that is unknown. */
export function signatureIn(
  text: (role: SheetRole) => string,
  maybe: (role: SheetRole, field: FieldName) => number | undefined,
): Signature | undefined {
  const figure = (role: SheetRole, field: FieldName): number | undefined => {
    const value = /^0*[.,]?0*$/.test(text(role)) ? undefined : maybe(role, field);
    return value && round(value, 4);
  };
  const widthMhz = figure('signatureWidth', 'signatureWidthMhz');
  const depthDb = figure('signatureDepth', 'signatureDepthDb');
  if (widthMhz === undefined || depthDb === undefined) return undefined;
  return defined({
    widthMhz,
    depthDb,
    nonMinimumWidthMhz: figure('nonMinimumWidth', 'signatureWidthMhz'),
    nonMinimumDepthDb: figure('nonMinimumDepth', 'signatureDepthDb'),
    delayNs: figure('signatureDelay', 'signatureDelayNs'),
  });
}

export function signatureNotes(columns: SheetColumns, modes: readonly Mode[]): string[] {
  if (!Object.keys(columns).some((role) => /^(signature|nonMinimum)/.test(role))) return [];
  const without = [...new Set(modes.flatMap(({ name, signature }) => (signature ? [] : name)))];
  const names = listed([
    ...without.slice(0, 4).map(quoted),
    ...(without.length > 4 ? ['others'] : []),
  ]);
  return [
    ...(without.length > 0
      ? [
          `Check: a signature needs a width and a depth, so selective fading is not counted in ${names}.`,
        ]
      : []),
    ...(modes.some(({ signature }) => signature && !signature.delayNs)
      ? [`A signature with no delay is taken as measured at ${USUAL_DELAY_NS} ns.`]
      : []),
  ];
}
