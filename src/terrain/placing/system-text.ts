import { METRES_PER_FOOT } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { datumShift } from './datums.ts';
import {
  MODEL_GEOGRAPHIC,
  MODEL_PROJECTED,
  WGS84_AXIS_M,
  converted,
  datumNote,
  projectionOf,
  unreadableProjection,
} from './projection.ts';
import type { Projection } from './projection.ts';
import { epsgCodeOf, nodesOf, parseWkt } from './wkt.ts';
import type { WktNode } from './wkt.ts';

const PROJECTED = /^PROJ(CS|CRS|ECTEDCRS)$/;
const GEOGRAPHIC = /^(BASE)?GEO(GCS|GCRS|DCRS|GRAPHICCRS|DETICCRS)$/;

/** The methods, by their letters alone, that proj4 was found to place as GDAL does. */
const TRUSTED_METHODS =
  /^(transversemercator|gausskruger|lambertconformalconic([12]sp)?|lambertconicconformal[12]sp|albers(conicequalarea|equalarea)?|lambertazimuthalequalarea|mercator([12]sp|variant[ab])?|polarstereographic(variant[ab])?|stereographicsouthpole|(oblique|double)stereographic|cassini(soldner)?|azimuthalequidistant|sinusoidal|hotineobliquemercatorazimuthcenter)$/;

/** The geographic systems of ArcInfo's datums. */
const ARCINFO_DATUMS: Readonly<Partial<Record<string, number>>> = {
  WGS84: 4326,
  WGS72: 4322,
  NAD83: 4269,
  NAD27: 4267,
  GDA94: 4283,
  ED50: 4230,
  EUR: 4230,
};

const coded = (code: number, projected: boolean, datum?: string): Promise<Projection> =>
  projectionOf(
    projected
      ? {
          GTModelTypeGeoKey: MODEL_PROJECTED,
          ProjectedCSTypeGeoKey: code,
          GeogCitationGeoKey: datum,
        }
      : {
          GTModelTypeGeoKey: MODEL_GEOGRAPHIC,
          GeographicTypeGeoKey: code,
          GeogCitationGeoKey: datum,
        },
  );

/** The older kind of .prj, with a keyword and a value on each line. */
function fromArcInfo(text: string): Promise<Projection> {
  const value = (key: string): string | undefined =>
    new RegExp(`^\\s*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase();
  const [kind, units, zone] = [value('Projection'), value('Units'), Number(value('Zone'))];
  const datum = ARCINFO_DATUMS[value('Datum') ?? (value('Spheroid') === 'WGS84' ? 'WGS84' : '')];
  const [xShift, yShift] = [Number(value('Xshift') ?? 0), Number(value('Yshift') ?? 0)];
  if (datum && xShift === 0) {
    if (kind === 'GEOGRAPHIC' && (units ?? 'DD') === 'DD' && yShift === 0)
      return coded(datum, false);
    const south = zone < 0 ? yShift === 0 : yShift === 10_000_000;
    const inZone = Number.isInteger(zone) && zone !== 0 && Math.abs(zone) <= 60;
    if (kind === 'UTM' && (units ?? 'METERS') === 'METERS' && inZone && (south || yShift === 0)) {
      return projectionOf({
        GTModelTypeGeoKey: MODEL_PROJECTED,
        GeographicTypeGeoKey: datum,
        ProjectionGeoKey: (south ? 16_100 : 16_000) + Math.abs(zone),
      });
    }
  }
  throw unreadableProjection('of ArcInfo’s older kind, only degrees and UTM metres are read');
}

function refuseRare(system: WktNode): void {
  const method = nodesOf([system], /^(PROJECTION|METHOD)$/).at(0)?.values[0] ?? '';
  const letters = method.toLowerCase().replace(/[^a-z\d]/g, '');
  const parameter = (name: RegExp): number =>
    Number(nodesOf([system], /^PARAMETER$/).find(({ values }) => name.test(values[0]))?.values[1]);
  if (
    !TRUSTED_METHODS.test(letters) ||
    parameter(/^scale.factor/i) < 0 ||
    (letters === 'mercator' && parameter(/^standard.parallel/i)) ||
    /Ferro|US.National.Atlas/i.test(system.values[0]) ||
    (letters.startsWith('hotine') && parameter(/^azimuth/i) !== 90)
  ) {
    throw unreadableProjection(`its projection, ${quoted(method)}, is a rare one`);
  }
}

async function fromWkt(nodes: WktNode[]): Promise<Projection> {
  const projected = nodesOf(nodes, PROJECTED).at(0);
  const geographic = nodesOf(nodes, GEOGRAPHIC).at(0);
  const system = projected ?? geographic;
  if (!system || !geographic) throw unreadableProjection('it is a local or unnamed one');
  const stated = nodesOf(nodes, /^(TOWGS84|ABRIDGEDTRANSFORMATION)$/).length > 0;
  const code = epsgCodeOf(system);
  // A code that is unknown here may still be spelt out in the text.
  const byCode =
    code &&
    !stated &&
    (await coded(code, !!projected, geographic.values[0]).catch(() => undefined));
  if (byCode && !byCode.note) return byCode;
  if (/pseudo.mercator|mercator.auxiliary.sphere|nadgrids=@null/i.test(system.text))
    return coded(3857, true);
  if (projected) refuseRare(projected);
  const radians = Number(nodesOf([geographic], /^(ANGLE)?UNIT$/).at(-1)?.values[1] ?? NaN);
  if (!projected && Math.abs(radians - Math.PI / 180) > 1e-6)
    throw unreadableProjection('its angles are not in degrees');

  const { default: proj4 } = await import('proj4');
  const bound = nodesOf(nodes, /^BOUNDCRS$/).at(0);
  const names = nodesOf([geographic], /^(DATUM|ENSEMBLE)$/)
    .concat(geographic)
    .map(({ values }) => (values[0] ?? '').replace(/^D_/, ''));
  try {
    const own = new proj4.Proj((bound ?? system).text);
    const { a, b, to_meter: unitM = 1 } = own as typeof own & Record<string, number | undefined>;
    const modern = a === WGS84_AXIS_M;
    const keys = { GeographicTypeGeoKey: epsgCodeOf(geographic) };
    const shift = stated ? undefined : datumShift(keys, names, true);
    if (shift) {
      const { datum } = new proj4.Proj(`+proj=longlat +a=${a} +b=${b} +towgs84=${shift}`);
      Object.assign(own, { datum, datumCode: undefined });
    }
    return {
      ...converted(proj4(new proj4.Proj('WGS84'), own), 1),
      fullCircle: projected ? undefined : 360,
      inFeet: Math.abs(unitM - METRES_PER_FOOT) < 0.001,
      note: shift || stated ? undefined : datumNote(names, modern),
    };
  } catch {
    throw unreadableProjection(`${quoted(system.values[0])} is not fully defined`);
  }
}

/** A coordinate system as a .prj or an .aux.xml gives it. */
export async function projectionOfText(text: string): Promise<Projection> {
  const code = Number(/^EPSG:(\d+)(\+\d+)?$/i.exec(text)?.[1]);
  if (code) return coded(code, true).catch(() => coded(code, false));
  if (/^\s*Projection\s+\w/im.test(text)) return fromArcInfo(text);
  const nodes = parseWkt(text);
  if (nodes.length === 0) throw unreadableProjection('it is not well-known text, or is cut short');
  return fromWkt(nodes);
}
