import { fromDb, round, toDb } from '../../base/math.ts';
import { degradationDb } from '../../propagation/receiver.ts';
import type { Chorus } from './chorus.ts';
import { couplingOf } from './coupling.ts';
import type { Coupling } from './coupling.ts';
import type { Shield, Shielding } from './shielding.ts';
import type { Port } from './station.ts';

/** One transmitter at one receiver. `mostMw` falls as more is worked out, until it is `exact`. */
export interface Arrival {
  readonly sender: Port;
  readonly rejectionDb: number;
  mostMw: number;
  exact: boolean;
  coupling: Coupling | null;
  shield: Shield | null;
}

export interface Hearing {
  readonly noiseMw: number;
  /** Those that are worked out in full. */
  readonly arrivals: readonly Arrival[];
  readonly exactMw: number;
  /** The most that all the others give together. */
  readonly restMw: number;
}

/** Past this many transmitters, a finer sum would take several times as long. */
const MOST_FOR_FINE = 1000;

/** The share that the rest may be, of the noise and the exact ones together: 0.01 dB, or 0.05 dB. */
export const mostRestAmong = (senders: number): number =>
  senders > MOST_FOR_FINE ? 0.0115 : 0.0023;

/** Shares of that. A fresh look leaves room for edits; then what is worked out first; and what is not even kept apart. */
const [FRESH, FIRST_FLOOR, FAINT] = [0.85, 0.1, 1e-3];

/** To a thousandth, so that a far edit leaves a link's result as it was. */
export const degradationOfDb = ({ noiseMw, exactMw, restMw }: Hearing): number =>
  round(degradationDb((exactMw + restMw) / noiseMw), 3);

export interface Listener {
  readonly receiver: Port;
  readonly noiseMw: number;
  readonly mostRest: number;
  /** The hop that is built for it, whose transmitters it does not hear. */
  readonly ownHop: string;
  hears(sender: Port, chorus: Chorus): boolean;
}

/** Tightens a bound, by ever dearer means, until it is under a floor. False if only the terrain will tell. */
function bounded(
  shielding: Shielding | null,
  receiver: Port,
  arrival: Arrival,
  floorMw: number,
): boolean {
  const coupling = (arrival.coupling ??= couplingOf(arrival.sender, receiver, arrival.rejectionDb));
  arrival.mostMw = fromDb(coupling.levelDbm);
  arrival.exact = !shielding || !coupling.tx;
  if (!shielding || arrival.exact || arrival.mostMw <= floorMw) return true;
  const enoughDb = toDb(arrival.mostMw / floorMw) + 15;
  arrival.mostMw *= fromDb(
    -shielding.leastDb(arrival.sender, receiver, coupling.distanceKm, enoughDb),
  );
  return arrival.mostMw <= floorMw;
}

/**
 * Sums all that a receiver hears. Each transmitter counts, at its true level or at a bound that is
 * never below it, and the strongest bounds are replaced until the rest cannot matter. With
 * `exactOverMw`, all that could be stronger than that are worked out too.
 */
export async function hear(
  shielding: Shielding | null,
  choruses: readonly Chorus[],
  listener: Listener,
  exactOverMw = Infinity,
  faintMw = FAINT * listener.mostRest * listener.noiseMw,
): Promise<Hearing> {
  const { receiver, noiseMw, mostRest } = listener;
  const all: Arrival[] = [];
  let faintsMw = 0;
  for (const chorus of choruses) {
    faintsMw += chorus.scan(receiver, faintMw, (sender, mostMw, rejectionDb) => {
      if (listener.hears(sender, chorus))
        all.push({ sender, rejectionDb, mostMw, exact: false, coupling: null, shield: null });
    });
  }
  if (faintsMw > (mostRest * noiseMw) / 2)
    return hear(shielding, choruses, listener, exactOverMw, faintMw / 10);
  all.sort((a, b) => b.mostMw - a.mostMw || 0);

  let exactMw = 0;
  for (let floor = FIRST_FLOOR * mostRest; ; floor /= 2) {
    let restMw = faintsMw;
    for (const arrival of all) {
      if (arrival.exact) continue;
      const floorMw = Math.min(floor * (noiseMw + exactMw), exactOverMw);
      if (arrival.mostMw > floorMw && !bounded(shielding, receiver, arrival, floorMw)) {
        arrival.shield = (await shielding?.between(arrival.sender, receiver)) ?? null;
        const lossDb = arrival.shield?.diffractionDb ?? 0;
        arrival.mostMw = fromDb((arrival.coupling?.levelDbm ?? NaN) - lossDb);
        arrival.exact = true;
      }
      if (arrival.exact) exactMw += arrival.mostMw;
      else restMw += arrival.mostMw;
    }
    if (!(restMw > FRESH * mostRest * (noiseMw + exactMw)))
      return { noiseMw, arrivals: all.filter(({ exact }) => exact), exactMw, restMw };
  }
}
