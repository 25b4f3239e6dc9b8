import { listed, median, medians, percentile, sum } from '../figures.js';
import { atRate, forSeconds, type Operation } from '../load.js';
import { cpuPerOperation, type Parts } from '../process-usage.js';
import { inFlight, storedBytesOf, type Contender, type Work } from './contender.js';

/** A round at a fixed rate: each answer's milliseconds, and the microseconds of CPU for one. */
export interface Paced {
  latencies: number[];
  cost: number;
}

/** One kind of work on one server, with all that has been measured of it. */
export class Trial {
  /** Microseconds of CPU for each operation, round by round. */
  readonly rounds: Parts[] = [];
  readonly #rates: number[] = [];
  readonly #stored = { bytes: 0, operations: 0 };
  /** By the number of arrivals a second. */
  readonly paced = new Map<number, Paced[]>();

  constructor(
    readonly contender: Contender,
    readonly work: Work,
    private readonly operation: Operation,
  ) {}

  get costs(): number[] {
    return this.rounds.map(sum);
  }

  get bytesEach(): number {
    return this.#stored.bytes / this.#stored.operations;
  }

  async warmUp(seconds: number, atOnce: number): Promise<Parts> {
    return (await this.#run(seconds, atOnce)).cpu;
  }

  async round(seconds: number): Promise<void> {
    const bytesBefore = await storedBytesOf(this.contender);
    const { cpu, operations } = await this.#run(seconds, inFlight);
    this.rounds.push(cpu);
    this.#rates.push(operations / seconds);
    this.#stored.bytes += (await storedBytesOf(this.contender)) - bytesBefore;
    this.#stored.operations += operations;
  }

  async roundAt(perSecond: number, seconds: number): Promise<void> {
    let latencies: number[] = [];
    const cpu = await cpuPerOperation(this.contender.meter, async () => {
      latencies = await atRate(perSecond, seconds, this.operation);
      await this.contender.settle();
      return latencies.length;
    });
    this.paced.set(perSecond, [...(this.paced.get(perSecond) ?? []), { latencies, cost: sum(cpu) }]);
  }

  describe(): string {
    const cost = median(this.costs);
    const paced = [...this.paced].map(([perSecond, rounds]) => {
      const all = rounds.flatMap(({ latencies }) => latencies);
      const [p50 = '', p99 = ''] = [0.5, 0.99].map((share) => percentile(all, share).toFixed(1));
      return `\n  At ${perSecond} a second: p50 ${p50} ms, p99 ${p99} ms, ${median(rounds.map((each) => each.cost)).toFixed(0)} µs`;
    });
    return `${this.contender.name}, ${this.work}: ${(1e6 / cost).toFixed(0)} for each CPU-second, ${median(this.#rates).toFixed(0)} a second
  ${cost.toFixed(0)} µs: ${listed(medians(this.rounds))}
  Round by round: ${this.costs.map((each) => each.toFixed(0)).join(', ')}. Stored: ${this.bytesEach.toFixed(0)} bytes each${paced.join('')}`;
  }

  async #run(seconds: number, atOnce: number): Promise<{ cpu: Parts; operations: number }> {
    let operations = 0;
    const cpu = await cpuPerOperation(this.contender.meter, async () => {
      operations = await forSeconds(seconds, atOnce, this.operation);
      await this.contender.settle();
      return operations;
    });
    return { cpu, operations };
  }
}

export const trialsOf = (contender: Contender): Trial[] =>
  Object.entries(contender.operations).map(
    ([work, operation]) => new Trial(contender, work as Work, operation),
  );
