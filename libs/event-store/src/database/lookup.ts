import { sharingStatement } from './sharing.js';
import type { Sql } from './sql.js';

/**
 * A read on a hot path. Reads in one turn of the event loop share a statement, and identical reads share their
 * rows, which callers must not modify. The statement starts after the reads were requested, so it is never stale.
 */
export class Lookup<Row extends object> {
  readonly #statement: string;
  readonly #ask = sharingStatement((questions: string[]) => this.#answer(questions));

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
    return this.#ask(JSON.stringify(values));
  }

  async #answer(questions: string[]): Promise<Row[][]> {
    const positions = new Map([...new Set(questions)].map((question, index) => [question, index + 1]));
    const rows = await this.sql.query<Row & { askedAt?: number }>(this.#statement, [
      `[${[...positions.keys()].join()}]`,
    ]);
    const byPosition = Map.groupBy(rows, ({ askedAt }) => askedAt);
    for (const row of rows) row.askedAt = undefined;
    return questions.map((question) => byPosition.get(positions.get(question)) ?? []);
  }
}
