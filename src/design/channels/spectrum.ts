import { carriersOf, rejectionOfDb } from '../../analysis/interference/channel.ts';
import type { Carrier } from '../../analysis/interference/channel.ts';
import { fromDb } from '../../base/math.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Plan } from '../../plan/types.ts';
import { setChannelOf } from './bands.ts';
import type { Node, Value } from './problem.ts';
import type { Unit } from './units.ts';

export type Tunings = Pick<Node, 'values' | 'anchorsMhz'>;

/** Numbers the channels and the carriers of one problem, and lists each hop's values. */
export class Spectrum {
  readonly #channels = new Map<string, number>();
  readonly #numbers = new Map<string, number>();
  readonly #carriers: Carrier[] = [];
  readonly #passed: (Float32Array | undefined)[] = [];
  readonly #lists = new Map<readonly Pair[], Map<string, Tunings>>();

  get channels(): number {
    return this.#channels.size;
  }

  /** To be called only once every hop has its values. */
  readonly passed = (sent: number, received: number): number => {
    const row = (this.#passed[sent] ??= new Float32Array(this.#carriers.length).fill(-1));
    if (row[received] < 0)
      row[received] = fromDb(-rejectionOfDb(this.#carriers[sent], this.#carriers[received]));
    return row[received];
  };

  ofSet(plan: Plan, unit: Unit): Tunings {
    const { pair, highEnd } = setChannelOf(plan, unit);
    const sent = carriersOf(plan, unit.band, unit.setMhz ?? []);
    const [first, second = -1] = sent.map((carrier) => this.#carrier(carrier));
    const [fromMhz, toMhz = fromMhz] = unit.setMhz ?? [];
    const value: Value = {
      index: 0,
      channel: this.#channel(pair),
      pair,
      polarisation: 0,
      highEnd: highEnd ?? -1,
      carriers: [first, second],
      spots: [0, 2],
    };
    return { values: [value], anchorsMhz: [fromMhz, fromMhz, toMhz, toMhz] };
  }

  ofFree({ band }: Unit, pairs: readonly Pair[]): Tunings {
    const { bandwidthMhz: widthMhz = null } = band.radio;
    const key = `${widthMhz} ${band.dual}`;
    const lists = this.#lists.get(pairs) ?? new Map<string, Tunings>();
    const tunings = lists.get(key) ?? this.#list(pairs, widthMhz, band.dual ? [0] : [0, 1]);
    this.#lists.set(pairs, lists.set(key, tunings));
    return tunings;
  }

  #list(pairs: readonly Pair[], widthMhz: number | null, polarisations: number[]): Tunings {
    const anchorsMhz = [0, 1].flatMap((half) => {
      const all = pairs.map((pair) => pair[half]);
      return [Math.min(...all), Math.max(...all)];
    });
    const values: Value[] = [];
    for (const pair of pairs) {
      const carriers = pair.map((frequencyMhz, half) =>
        this.#carrier({ frequencyMhz, widthMhz, partnerMhz: pair[1 - half] }),
      );
      const spots = pair.map((mhz, half) => {
        const [firstMhz, lastMhz] = anchorsMhz.slice(2 * half);
        return 2 * half + (mhz - firstMhz) / (lastMhz - firstMhz || 1);
      });
      for (const polarisation of polarisations)
        for (const highEnd of [1, 0])
          values.push({
            index: values.length,
            channel: this.#channel(pair),
            pair,
            polarisation,
            highEnd,
            carriers: [carriers[1 - highEnd], carriers[highEnd]],
            spots: [spots[1 - highEnd], spots[highEnd]],
          });
    }
    return { values, anchorsMhz };
  }

  #channel(pair: Pair): number {
    const number = this.#channels.get(pair.join()) ?? this.#channels.size;
    this.#channels.set(pair.join(), number);
    return number;
  }

  #carrier(carrier: Carrier): number {
    const key = `${carrier.frequencyMhz} ${carrier.widthMhz} ${carrier.partnerMhz}`;
    const number = this.#numbers.get(key) ?? this.#carriers.push(carrier) - 1;
    this.#numbers.set(key, number);
    return number;
  }
}
