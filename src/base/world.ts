/** The bundled world is cut up, so that a plan fetches only its own part: the map into squares, and the coast by longitude. */
export const REGION_DEG = 20;
export const COAST_ZONE_DEG = 5;
