/** The limits of a search anywhere, unless the user gives others. */
export const RELAY_DEFAULTS = { corridorKm: 10, maxMastM: 50 };
