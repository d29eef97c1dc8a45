import type { GeoKeys } from 'geotiff-geokeys-to-proj4';

/**
 * The EPSG code of each geographic system, its name as files cite it, and EPSG's shift from it to
 * WGS 84 (position-vector convention). Where EPSG has several, this is the one for the main region.
 */
const SHIFTS: readonly (readonly [number, RegExp, string])[] = [
  [4204, /ain.el.abd/i, '-143,-236,7'],
  [4201, /adindan/i, '-166,-15,204'],
  [4289, /amersfoort/i, '565.4171,50.3319,465.5524,-0.398957,0.343988,-1.877402,4.0725'],
  [4222, /^(GCS_)?cape( \/|$)/i, '-136,-108,-292'],
  [4223, /carthage/i, '-263,6,431'],
  [4149, /CH1903/i, '674.374,15.056,405.346'],
  [4227, /deir.ez.zor/i, '-190.421,8.532,238.69'],
  [4314, /DHDN/i, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [4154, /ED77/i, '-110.33,-97.73,-119.85,0.3423,1.1634,0.2715,0.063'],
  [4230, /ED50|european.1950/i, '-87,-98,-121'],
  [4229, /egypt.1907/i, '-130,110,-13'],
  [4159, /ELD79|european.libyan/i, '-115.8543,-99.0583,-152.4616'],
  [4232, /fahud/i, '-345,3,223'],
  [4121, /GGRS.?(19)?87/i, '-199.87,74.79,246.62'],
  [4141, /israel.1993|^(GCS_)?israel$/i, '23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262'],
  [4743, /karbala/i, '70.995,-335.916,262.898'],
  [4246, /^KOC\b|kuwait.oil/i, '-294.7,-200.1,525.5'],
  [4261, /merchich/i, '31,146,47'],
  [4263, /minna/i, '-92,-93,122'],
  [4267, /NAD.?(19)?27|north.american.1927/i, '-8,160,176'],
  [4270, /nahrwan.1967/i, '-249,-156,381'],
  [4307, /nord.sahara/i, '-209.3622,-87.8162,404.6198,0.0046,3.4784,0.5805,-1.4547'],
  [4275, /\bNTF\b/i, '-168,-60,320'],
  [4277, /OSGB.?(19)?36/i, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [4134, /PSD93|PDO.1993/i, '-180.624,-225.516,173.919,-0.81,-1.898,8.336,16.71006'],
  [4284, /pulkovo.1942(?!\()/i, '25,-141,-78.5,0,0.35,0.736,0'],
  [4285, /qatar.1974/i, '-128.16,-282.42,21.93'],
  [4614, /QND.?(19)?95/i, '-119.4248,-303.65872,-11.00061,1.164298,0.174458,1.096259,3.657065'],
  [4322, /WGS.?(19)?72(?!BE)/i, '0,0,4.5,0,0,0.554,0.219'],
];

/** Projected codes on the older ellipsoids hold their datum's: 20438 is on 4204. */
function geographicCode(keys: GeoKeys, modernEllipsoid: boolean): number | undefined {
  const projected = keys.ProjectedCSTypeGeoKey ?? 0;
  if (!modernEllipsoid && projected >= 20_000 && projected < 32_400)
    return 4000 + Math.floor(projected / 100);
  const datum = keys.GeogGeodeticDatumGeoKey ?? 0;
  return datum > 6000 && datum < 7000 ? datum - 2000 : keys.GeographicTypeGeoKey;
}

/** proj4's `towgs84` value for a file's datum, if it is one of those above. */
export function datumShift(
  keys: GeoKeys,
  citations: readonly string[],
  modernEllipsoid: boolean,
): string | undefined {
  const code = geographicCode(keys, modernEllipsoid);
  const known =
    SHIFTS.find(([epsg]) => epsg === code) ??
    SHIFTS.find(([, name]) => citations.some((citation) => name.test(citation)));
  return known?.[2];
}
