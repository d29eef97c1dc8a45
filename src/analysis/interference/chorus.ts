import { fromDb } from '../../base/math.ts';
import { rejectionOfDb } from './channel.ts';
import { ceilingMw, strengthMw } from './coupling.ts';
import type { Port } from './station.ts';

interface Group {
  readonly senders: Port[];
  readonly strengthsMw: number[];
}

/** A group as one kind of receiver hears it. */
type Heard = readonly [group: Group, rejectionDb: number, passed: number];

const carrierKey = ({ frequencyMhz, widthMhz, partnerMhz }: Port): string =>
  `${frequencyMhz} ${widthMhz} ${partnerMhz}`;

/** Transmitters, grouped by what they send on, so that a filter is worked out once for many. */
export class Chorus {
  readonly #groups = new Map<string, Group>();
  readonly #heard = new Map<string, Heard[]>();

  constructor(senders: Iterable<Port>) {
    for (const sender of senders) {
      const group = this.#groups.get(carrierKey(sender)) ?? { senders: [], strengthsMw: [] };
      this.#groups.set(carrierKey(sender), group);
      group.senders.push(sender);
      group.strengthsMw.push(strengthMw(sender));
    }
  }

  /** Gives `visit` each one whose ceiling at a receiver is over `faintMw`, and returns the sum of the others'. */
  scan(
    receiver: Port,
    faintMw: number,
    visit: (sender: Port, mostMw: number, rejectionDb: number) => void,
  ): number {
    const feeder = fromDb(-receiver.feederDb);
    let restMw = 0;
    for (const [{ senders, strengthsMw }, rejectionDb, passed] of this.#heardBy(receiver)) {
      for (let i = 0; i < senders.length; i++) {
        const mostMw = ceilingMw(senders[i], receiver, strengthsMw[i] * passed * feeder);
        if (mostMw > faintMw) visit(senders[i], mostMw, rejectionDb);
        else restMw += mostMw;
      }
    }
    return restMw;
  }

  #heardBy(receiver: Port): Heard[] {
    const heard =
      this.#heard.get(carrierKey(receiver)) ??
      [...this.#groups.values()].flatMap((group): Heard[] => {
        const rejectionDb = rejectionOfDb(group.senders[0], receiver);
        return rejectionDb < Infinity ? [[group, rejectionDb, fromDb(-rejectionDb)]] : [];
      });
    this.#heard.set(carrierKey(receiver), heard);
    return heard;
  }
}
