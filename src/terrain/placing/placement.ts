import { InputError, located } from '../../base/errors.ts';
import { distanceKm } from '../../base/geo.ts';
import { lengthText } from '../../base/text.ts';
import { outlineOf, pixelSizeM } from '../source.ts';
import type { Georeference } from '../source.ts';
import { georeference } from './affine.ts';
import type { Affine } from './affine.ts';
import { IN_DEGREES, unreadableProjection } from './projection.ts';
import type { Projection } from './projection.ts';

/** One account of something about a file. */
export interface Claim<T> {
  /** The name of the sidecar that gives it. Absent if the file itself does. */
  readonly from?: string;
  readonly read: () => T | Promise<T>;
}

export interface Placement {
  readonly affine: Affine;
  readonly projection: Projection;
  readonly notes: readonly string[];
}

type Size = { readonly width: number; readonly height: number };

/** A local grid can start at 0, 0 too, but its cells are not so small. */
const LARGEST_CELL_DEG = 0.02;
/** Two definitions of one datum differ by up to this much. */
const SAME_PLACE_M = 5;

async function readClaim<T>({ from, read }: Claim<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw from ? located(from, error) : error;
  }
}

function couldBeDegrees([a, b, c, d, e, f]: Affine, { width, height }: Size): boolean {
  const [farX, farY] = [c + a * width + b * height, f + d * width + e * height];
  return (
    Math.max(Math.abs(c), Math.abs(farX)) <= 361 &&
    Math.max(Math.abs(f), Math.abs(farY)) <= 91 &&
    Math.max(Math.hypot(a, d), Math.hypot(b, e)) <= LARGEST_CELL_DEG
  );
}

function checkOnEarth(grid: Georeference & Size): void {
  const onEarth = outlineOf(grid).every(
    ([lon, lat]) => Math.abs(lon) <= 361 && Math.abs(lat) <= 91,
  );
  const middle = [grid.width / 2, grid.height / 2] as const;
  const centre = grid.toLonLat(...middle);
  const returns = distanceKm(centre, grid.toLonLat(...grid.toPixel(centre))) < 0.001;
  if (!onEarth || !returns || !(Math.max(...pixelSizeM(grid, ...middle)) > 0))
    throw unreadableProjection('it puts the file outside the earth');
}

/** Where a raster lies, by the first of each list. Any later account that differs gets a note. */
export async function placementOf(
  size: Size,
  transforms: readonly Claim<Affine>[],
  systems: readonly Claim<Projection>[],
): Promise<Placement> {
  if (transforms.length === 0) {
    throw new InputError(
      'it has no georeferencing, so its place on earth is unknown. Give it together with its .tfw and .prj, or its .aux.xml, or export it from your GIS as a GeoTIFF.',
    );
  }
  const affine = await readClaim(transforms[0]);
  if (systems.length === 0 && !couldBeDegrees(affine, size)) {
    throw new InputError(
      'it does not name its coordinate system, so its place on earth is unknown. Give it together with its .prj, or name the system: gdal_translate -a_srs EPSG:CODE in out.tif',
    );
  }
  const projection = systems.length > 0 ? await readClaim(systems[0]) : IN_DEGREES;
  const gridOf = (transform: Affine, system: Projection): Georeference & Size => ({
    ...georeference(transform, system, size.width),
    width: size.width,
    height: size.height,
  });
  const grid = gridOf(affine, projection);
  await readClaim({ from: systems.at(0)?.from, read: () => checkOnEarth(grid) });

  const [outline, [pixelM]] = [outlineOf(grid), pixelSizeM(grid, size.width / 2, size.height / 2)];
  const dissent = async <T>(
    claims: readonly Claim<T>[],
    as: (other: T) => Georeference & Size,
  ): Promise<string[]> => {
    const [used, ...others] = claims.map(({ from }) => from ?? 'the file itself');
    const notes: string[] = [];
    for (const [index, name] of others.entries()) {
      const awayKm = await readClaim(claims[index + 1])
        .then((other) => outlineOf(as(other)).map((edge, at) => distanceKm(edge, outline[at])))
        .then((all) => Math.max(...all))
        .catch(() => NaN);
      if (1000 * awayKm < Math.max(SAME_PLACE_M, pixelM / 4)) continue;
      const fault = awayKm > 0 ? `would put it ${lengthText(awayKm, 2)} away` : 'gives no place';
      notes.push(`It is placed as ${used} says. Check that: ${name} ${fault}.`);
    }
    return notes;
  };
  const notes = [
    systems.length === 0 &&
      'It does not name its coordinate system. Its coordinates look like degrees, and are read as WGS 84: give it together with its .prj to be sure.',
    projection.note,
    ...(await dissent(transforms, (other) => gridOf(other, projection))),
    ...(await dissent(systems, (other) => gridOf(affine, other))),
  ];
  return { affine, projection, notes: notes.filter((note) => typeof note === 'string') };
}
