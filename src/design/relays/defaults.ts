/** The limits of a search anywhere, unless the user gives others. */
export const RELAY_DEFAULTS = { corridorKm: 10, maxMastM: 50 };
export const MOST_PROPOSED_RELAYS = 60;
