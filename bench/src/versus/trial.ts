import { listed, median, medians, percentile, sum } from '../figures.js';
import { atRate, forSeconds, type Operation } from '../load.js';
import { cpuPerOperation, type Parts } from '../process-usage.js';
import { inFlight, storedBytesOf, type Contender, type Work } from './contender.js';

/** One kind of work on one server, with all that has been measured of it. */
export class Trial {
  /** Microseconds of CPU for each operation, round by round. */
  readonly rounds: Parts[] = [];
  readonly #rates: number[] = [];
  readonly #stored = { bytes: 0, operations: 0 };
  #latencies: number[] = [];
  #calmCost = NaN;

  constructor(
    readonly contender: Contender,
    readonly work: Work,
    private readonly operation: Operation,
  ) {}

  get costs(): number[] {
    return this.rounds.map(sum);
  }

  /** Low enough for either server to keep up easily. */
  get arrivalRate(): number {
    return this.work.startsWith('sign-in') ? 25 : 100;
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

  async timeAnswers(seconds: number): Promise<void> {
    const cpu = await cpuPerOperation(this.contender.meter, async () => {
      this.#latencies = await atRate(this.arrivalRate, seconds, this.operation);
      await this.contender.settle();
      return this.#latencies.length;
    });
    this.#calmCost = sum(cpu);
  }

  describe(): string {
    const cost = median(this.costs);
    const [p50, p99] = [0.5, 0.99].map((share) => percentile(this.#latencies, share).toFixed(1));
    return `${this.contender.name}, ${this.work}: ${(1e6 / cost).toFixed(0)} for each CPU-second, ${median(this.#rates).toFixed(0)} a second
  ${cost.toFixed(0)} µs: ${listed(medians(this.rounds))}
  Round by round: ${this.costs.map((each) => each.toFixed(0)).join(', ')}
  At ${this.arrivalRate} a second: p50 ${p50 ?? ''} ms, p99 ${p99 ?? ''} ms, ${this.#calmCost.toFixed(0)} µs. Stored: ${(this.#stored.bytes / this.#stored.operations).toFixed(0)} bytes each`;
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
