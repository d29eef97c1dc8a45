import { within } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import { checkTextSize } from '../../formats/text/decode.ts';

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (!isZip(new Uint8Array(await file.slice(0, 4).arrayBuffer())))
    within(file.name, () => checkTextSize(file.size));
  return new Uint8Array(await file.arrayBuffer());
}
