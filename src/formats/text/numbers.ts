/** Western digits, points, minus signs and spaces, in place of the others that people type. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/g, (digit) =>
      String(digit.charCodeAt(0) & 15),
    )
    .replace(/[\u066b\uff0e]/g, '.')
    .replace(/[\u060c\uff0c]/g, ',')
    .replace(/\u061b/g, ';')
    .replace(/[\u2010-\u2015\u2212\uff0d]/g, '-')
    .replace(/[\u066c\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g, '')
    .replace(/[^\S\t]/g, ' ')
    .trim();
}

export type DecimalMark = '.' | ',';

/**
 * A number as people write it, or NaN. "1,234" could be either of two numbers, so it is read only
 * if the decimal mark is known.
 */
export function readNumber(written: string, mark?: DecimalMark): number {
  let text = plainText(written).replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  const commaGroups = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const pointGroups = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(text);
  const oneMark = text.replace(/[^.,]/g, '').length === 1;
  if (commaGroups && oneMark && !mark) return NaN;
  if (commaGroups && (!oneMark || mark === '.')) text = text.replaceAll(',', '');
  else if (pointGroups && (!oneMark || mark === ',')) text = text.replaceAll('.', '');
  text = text.replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

/** A cell that says it has no value. */
export function isBlank(text: string): boolean {
  return /^(|-+|\?|m|n\/?a|#n\/a|nan|null|none|nil|unknown|tbd)$/i.test(plainText(text));
}
