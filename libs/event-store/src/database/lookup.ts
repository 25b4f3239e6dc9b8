import { MellonError } from '@mellon/contracts';
import { gather } from '@mellon/service';
import type { Sql } from './sql.js';

interface Question<Row> extends Pick<PromiseWithResolvers<Row[]>, 'resolve' | 'reject'> {
  /** The values, as JSON. */
  key: string;
}

const mostTogether = 100;

/**
 * A read on a hot path. Reads in one turn of the event loop share a statement, and identical reads share their
 * rows, which callers must not modify. The statement starts after the reads were requested, so it is never stale.
 */
export class Lookup<Row extends object> {
  readonly #statement: string;
  readonly #ask = gather<Question<Row>>((questions) => this.#answer(questions), mostTogether);

  /** `types` are those of the query's $1, $2 and so on. */
  constructor(
    private readonly sql: Sql,
    types: string[],
    query: string,
  ) {
    const inner = query.replace(/\$(\d+)/g, (_, nth: string) => `asked.value_${nth}`);
    const values = types.map((type, nth) => `(value->>${nth})::${type} as value_${nth + 1}`);
    // `offset 0` keeps the planner from merging the parts, which could turn index look-ups into a scan.
    this.#statement = `
      select asked.position as "askedAt", found.*
      from (select ordinality::int as position, ${values.join(', ')} from jsonb_array_elements($1) with ordinality offset 0) as asked,
        lateral (${inner} offset 0) as found`;
  }

  find(...values: (string | Date | null | undefined)[]): Promise<Row[]> {
    return new Promise((resolve, reject) => this.#ask({ key: JSON.stringify(values), resolve, reject }));
  }

  async #answer(questions: Question<Row>[]): Promise<void> {
    const alike = Map.groupBy(questions, ({ key }) => key);
    try {
      const rows = await this.sql.query<Row & { askedAt?: number }>(this.#statement, [
        `[${[...alike.keys()].join()}]`,
      ]);
      const byPosition = Map.groupBy(rows, ({ askedAt }) => askedAt);
      for (const row of rows) row.askedAt = undefined;
      for (const [index, group] of [...alike.values()].entries())
        for (const { resolve } of group) resolve(byPosition.get(index + 1) ?? []);
    } catch (error) {
      // A value that PostgreSQL cannot parse must fail only its own read, not the whole batch.
      if (alike.size > 1 && !(error instanceof MellonError))
        await Promise.all([...alike.values()].map((group) => this.#answer(group)));
      else for (const { reject } of questions) reject(error);
    }
  }
}
