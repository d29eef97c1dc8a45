import type { MapKind } from '../../analysis/outage/climate-maps.ts';

/** Size does not tell ITU's maps apart, and their rows run both ways, so they go by name. */
export const MAP_NAMES: Record<MapKind, RegExp> = {
  rain: /^(?!.*(lat|lon)_).*(?<![a-z\d])R001(?![a-z\d]).*\.(txt|csv)$/i,
  dN1: /(?<![a-z\d])DN65m_01d00.*\.(txt|csv)$/i,
  olderDN1: /(?<![a-z\d])dndz_01(?!\d).*\.(txt|csv)$/i,
  logK: /(?<![a-z\d])LogK(?![a-z\d]).*\.(txt|csv)$/i,
  dN75: /(?<![a-z\d])dN75(?![a-z\d]).*\.(txt|csv)$/i,
};

export function mapKindOf(fileName: string): MapKind | undefined {
  return (Object.keys(MAP_NAMES) as MapKind[]).find((kind) => MAP_NAMES[kind].test(fileName));
}

/** Where each map is published. ITU's terms do not let Shamal ship them. */
export const MAP_HOMES = [
  { files: 'R001.TXT', gives: 'rain', recommendation: 'P.837' },
  { files: 'LogK.csv and dN75.csv', gives: 'multipath', recommendation: 'P.530' },
  { files: 'DN65m_01d00_v1.txt', gives: 'dN1', recommendation: 'P.453' },
];

/** LogK and dN75 serve only together. */
export function lonelyMapText({
  logK,
  dN75,
}: Partial<Record<MapKind, { fileName: string }>>): string | undefined {
  const alone = logK && dN75 ? undefined : (logK ?? dN75);
  return (
    alone &&
    `${alone.fileName} cannot be used without ${logK ? 'dN75.csv' : 'LogK.csv'}, which is in the same download.`
  );
}
