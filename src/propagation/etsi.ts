import ranges from '../../data/etsi-envelopes.json' with { type: 'json' };

export type Corners = readonly (readonly [angleDeg: number, gainDbi: number])[];

/** The most that an antenna of a class radiates, in straight lines between corners from 5° on. */
export interface Envelope {
  readonly co: Corners;
  readonly cross: Corners;
}

type Curves = Partial<Record<'co' | 'coVertical' | 'cross', string>>;

const cornersOf = (text: string): Corners =>
  text.split(' ').map((corner) => corner.split(':').map(Number) as [number, number]);

/** ETSI EN 302 217-4 V2.2.1. Undefined where the class has no envelope at this frequency or polarisation. */
export function etsiEnvelope(
  etsiClass: string,
  frequencyGhz: number,
  polarisation: 'H' | 'V',
): Envelope | undefined {
  const classes: Partial<Record<string, Curves>> | undefined = ranges.findLast(
    ({ bandGhz: [low, high] }) => frequencyGhz >= low && frequencyGhz <= high,
  )?.classes;
  const curves = classes?.[etsiClass] ?? (etsiClass === '3' ? classes?.['3B'] : undefined);
  const co = (polarisation === 'V' && curves?.coVertical) || curves?.co;
  return co && curves?.cross ? { co: cornersOf(co), cross: cornersOf(curves.cross) } : undefined;
}
