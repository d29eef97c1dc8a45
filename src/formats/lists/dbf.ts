type Value = string | number | boolean | null;

const END_OF_FIELDS = 13;

function valueOf(type: string, text: string): Value {
  if (type === 'L') return /^[yt]$/i.test(text);
  if (text === '') return null;
  if (type === 'D') return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (!'NFO'.includes(type)) return text;
  const value = parseFloat(text);
  return Number.isNaN(value) ? null : value;
}

/** A dBASE table's records. shpjs makes a new decoder for each cell, which a city cannot wait for. */
export function readDbf(bytes: Uint8Array, encoding: string): Record<string, Value>[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(4, true);
  const [first, length] = [view.getUint16(8, true), view.getUint16(10, true)];
  if (length === 0 || first + count * length > bytes.length) throw new Error('its .dbf ends early');
  const decoder = new TextDecoder(encoding);
  const textAt = (start: number, end: number): string => {
    while (start < end && bytes[start] === 32) start++;
    while (end > start && (bytes[end - 1] === 32 || bytes[end - 1] === 0)) end--;
    let text = '';
    for (let at = start; at < end; at++) {
      // Unless told to stream, some versions of Node read Windows-1252 as Latin-1.
      if (bytes[at] > 127)
        return (decoder.decode(bytes.subarray(start, end), { stream: true }) + decoder.decode())
          .replaceAll('\0', '')
          .trim();
      if (bytes[at] > 0) text += String.fromCharCode(bytes[at]);
    }
    return text.trim();
  };
  const fields: { name: string; type: string; start: number; end: number }[] = [];
  // Each record starts with the mark of whether it is deleted.
  for (let at = 32, start = 1; at + 32 <= first && bytes[at] !== END_OF_FIELDS; at += 32) {
    const type = String.fromCharCode(bytes[at + 11]);
    fields.push({ name: textAt(at, at + 11), type, start, end: (start += bytes[at + 16]) });
  }
  return Array.from({ length: count }, (_, index) => {
    const [at, record] = [first + index * length, {} as Record<string, Value>];
    for (const { name, type, start, end } of fields)
      record[name] = valueOf(type, textAt(at + start, at + end));
    return record;
  });
}
