/** What a column can say of a site, or of one end of a link. */
const END_LABELS = {
  lat: 'latitude',
  lon: 'longitude',
  place: 'coordinates, UTM or MGRS',
  antenna: 'antenna height above ground',
  antennaAsl: 'antenna height above sea level',
  ground: 'ground above sea level',
  latMinutes: 'latitude’s minutes',
  latSeconds: 'latitude’s seconds',
  latSide: 'north or south',
  lonMinutes: 'longitude’s minutes',
  lonSeconds: 'longitude’s seconds',
  lonSide: 'east or west',
  zone: 'UTM zone',
  band: 'UTM band or hemisphere',
  easting: 'UTM easting',
  northing: 'UTM northing',
  frequency: 'frequency',
  power: 'transmit power',
  eirp: 'EIRP',
  gain: 'antenna gain',
  dish: 'dish diameter',
  feeder: 'feeder loss',
  antennaModel: 'antenna model',
} as const;

const SITE_LABELS = {
  name: 'name',
  id: 'id',
  kind: 'site or candidate',
  demand: 'traffic to the hub',
  price: 'price of building there',
  unit: 'unit of another column',
} as const;

const LINK_LABELS = {
  link: 'link’s name',
  linkId: 'link’s id',
  from: 'near end’s name',
  to: 'far end’s name',
  fromId: 'near end’s id',
  toId: 'far end’s id',
  width: 'channel width',
  polarisation: 'polarisation',
  capacity: 'capacity needed',
  modulation: 'modulation',
  threshold: 'receiver threshold',
  radio: 'radio model',
  length: 'length, to check the ends by',
  direction: 'direction of a hop',
  spacing: 'diversity spacing',
  surface: 'reflecting surface',
  locked: 'lock on another operator’s link',
} as const;

export type EndQuantity = keyof typeof END_LABELS;
export type Quantity = EndQuantity | keyof typeof SITE_LABELS | keyof typeof LINK_LABELS;
export type Role = Quantity | `far${Capitalize<EndQuantity>}`;
/** The near end, which is also a site list's one site, or the far end. */
export type End = 0 | 1;
export const ENDS: readonly End[] = [0, 1];

export const isEndQuantity = (name: string): name is EndQuantity => Object.hasOwn(END_LABELS, name);

const END_QUANTITIES = Object.keys(END_LABELS) as EndQuantity[];
const FAR = Object.fromEntries(
  END_QUANTITIES.map((name) => [name, `far${name[0].toUpperCase()}${name.slice(1)}`]),
) as Record<EndQuantity, Role>;

export const roleAt = (end: End, quantity: EndQuantity): Role => (end ? FAR[quantity] : quantity);

export const quantityOf = (role: Role): Quantity =>
  END_QUANTITIES.find((name) => FAR[name] === role) ?? (role as Quantity);
export const endOf = (role: Role): End => (quantityOf(role) === role ? 0 : 1);

/** The roles as the preview offers them. */
export const ROLE_GROUPS: Readonly<Record<string, Readonly<Partial<Record<Role, string>>>>> = {
  'A site, or a link’s near end': { ...SITE_LABELS, ...END_LABELS },
  'A link': LINK_LABELS,
  'A link’s far end': Object.fromEntries(
    END_QUANTITIES.map((name) => [FAR[name], `far end’s ${END_LABELS[name]}`]),
  ),
};

export const ROLE_LABELS = Object.assign({}, ...Object.values(ROLE_GROUPS)) as Record<Role, string>;

/** What only a link has. */
export const isOfLink = (role: Role): boolean =>
  endOf(role) === 1 ||
  Object.hasOwn(LINK_LABELS, role) ||
  /^(frequency|power|eirp|gain|dish|feeder|antennaModel)$/.test(role);

export const isOfPlace = (role: Role): boolean =>
  /^(lat|lon|place|zone|band|easting|northing)/.test(quantityOf(role));

type Roles = readonly (Role | null)[];

export function placesEnd(roles: Roles, end: End): boolean {
  const has = (...needed: EndQuantity[]): boolean =>
    needed.every((quantity) => roles.includes(roleAt(end, quantity)));
  return has('lat', 'lon') || has('place') || has('easting', 'northing');
}

export const namesEnd = (roles: Roles, end: End): boolean =>
  roles.includes(end ? 'to' : 'from') || roles.includes(end ? 'toId' : 'fromId');

/** True if the columns say where a site is, or which two sites a link joins. */
export const locates = (roles: Roles): boolean =>
  placesEnd(roles, 0) || (namesEnd(roles, 0) && namesEnd(roles, 1));
