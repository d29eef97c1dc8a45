import { InputError, within } from '../../base/errors.ts';
import { fromCentre, isUsable } from '../placing/affine.ts';
import type { Affine } from '../placing/affine.ts';
import type { Claim } from '../placing/placement.ts';
import type { Projection } from '../placing/projection.ts';
import type { ByteSource } from '../source.ts';
import type { Aux } from './aux-xml.ts';
import { baseName } from './names.ts';
import { numberOf, textOf } from './text.ts';

interface Text {
  readonly name: string;
  readonly text: string;
}

/** What came with a raster. A .prj or a world file is parsed only if it is asked. */
export interface Sidecars {
  readonly aux?: Aux & { readonly name: string };
  readonly prj?: Text;
  readonly world?: Text;
}

/** Histograms and tables of classes make an .aux.xml long, but never so long. */
const MOST_BYTES = 20e6;

export async function readSidecars(files: readonly ByteSource[]): Promise<Sidecars> {
  const [aux, prj, world] = await Promise.all(
    [/\.aux\.xml$/i, /\.prj$/i, /\.(tfw|tiff?w|wld)$/i].map(async (ending) => {
      const file = files.find(({ name }) => ending.test(name));
      return file && { name: baseName(file.name), text: textOf(await file.read(0, MOST_BYTES)) };
    }),
  );
  // Some programs write an empty .prj for a file whose system they do not know.
  const others = { prj: prj?.text ? prj : undefined, world };
  if (!aux) return others;
  const { readAux } = await import('./aux-xml.ts');
  return { ...others, aux: { ...within(aux.name, () => readAux(aux.text)), name: aux.name } };
}

/** Six lines, which place the centre of the first pixel. */
function worldAffine(text: string): Affine {
  const values = text.split(/\s+/).map((word) => numberOf(word) ?? NaN);
  const [a, d, b, e, c, f] = values;
  const affine = fromCentre([a, b, c, d, e, f]);
  if (values.length === 6 && isUsable(affine)) return affine;
  throw new InputError('it is not a world file: six numbers, one a line. Save it again.');
}

const systemClaim = (from?: string, text?: string): Claim<Projection>[] =>
  text
    ? [
        {
          from,
          read: async () => (await import('../placing/system-text.ts')).projectionOfText(text),
        },
      ]
    : [];

export function claimsOf({ aux, prj, world }: Sidecars): {
  auxTransform: Claim<Affine>[];
  worldTransform: Claim<Affine>[];
  auxSystem: Claim<Projection>[];
  prjSystem: Claim<Projection>[];
} {
  const affine = aux?.affine;
  return {
    auxTransform: affine ? [{ from: aux.name, read: () => affine }] : [],
    worldTransform: world ? [{ from: world.name, read: () => worldAffine(world.text) }] : [],
    auxSystem: systemClaim(aux?.name, aux?.system),
    prjSystem: systemClaim(prj?.name, prj?.text),
  };
}
