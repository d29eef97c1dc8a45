import { addTo } from '../../base/lists.ts';
import { fromDb } from '../../base/math.ts';
import { fillCeilings, packOf, packOfOne, strengthMw } from './ceiling.ts';
import type { Pack } from './ceiling.ts';
import { rejectionOfDb } from './channel.ts';
import type { Port } from './station.ts';

interface Group {
  readonly senders: readonly Port[];
  readonly pack: Pack;
  readonly strengthsMw: Float64Array;
}

/** A group as one kind of receiver hears it. */
interface Heard {
  readonly group: Group;
  readonly rejectionDb: number;
  readonly passed: number;
}

const carrierKey = ({ frequencyMhz, widthMhz, partnerMhz }: Port): string =>
  `${frequencyMhz} ${widthMhz} ${partnerMhz}`;

/** Transmitters, grouped by what they send on, so that a filter is worked out once for many. */
export class Chorus {
  readonly #groups: readonly Group[];
  readonly #heard = new Map<string, Heard[]>();
  readonly #shares: Float64Array;

  constructor(all: readonly Port[]) {
    const byCarrier = new Map<string, Port[]>();
    for (const sender of all) addTo(byCarrier, carrierKey(sender), sender);
    this.#groups = [...byCarrier.values()].map((senders) => ({
      senders,
      pack: packOf(senders),
      strengthsMw: Float64Array.from(senders, strengthMw),
    }));
    this.#shares = new Float64Array(all.length);
  }

  /** Gives `visit` each one whose ceiling at a receiver is over `faintMw`, and returns the sum of the others'. */
  scan(
    receiver: Port,
    faintMw: number,
    visit: (sender: Port, mostMw: number, rejectionDb: number) => void,
  ): number {
    const [own, feeder, shares] = [packOfOne(receiver), fromDb(-receiver.feederDb), this.#shares];
    let restMw = 0;
    for (const { group, rejectionDb, passed } of this.#heardBy(receiver)) {
      const { senders, pack, strengthsMw } = group;
      fillCeilings(pack, own, shares);
      for (let i = 0; i < senders.length; i++) {
        const mostMw = shares[i] * strengthsMw[i] * passed * feeder;
        if (mostMw > faintMw) visit(senders[i], mostMw, rejectionDb);
        else restMw += mostMw;
      }
    }
    return restMw;
  }

  #heardBy(receiver: Port): Heard[] {
    const key = carrierKey(receiver);
    const heard =
      this.#heard.get(key) ??
      this.#groups.flatMap((group) => {
        const rejectionDb = rejectionOfDb(group.senders[0], receiver);
        return rejectionDb < Infinity ? { group, rejectionDb, passed: fromDb(-rejectionDb) } : [];
      });
    this.#heard.set(key, heard);
    return heard;
  }
}
