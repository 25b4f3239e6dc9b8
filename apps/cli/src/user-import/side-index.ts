import { openScratch } from './scratch.js';
import type { Addition, LeftOut, Row } from './sources/source.js';

export interface Place {
  line: number;
  /** Only where the command has several. */
  file?: string;
}

export type SideRecord = Place & Addition & { leftOut: string[] };

const mostAuthenticators = 5;

/** The row with what side files add to it. Its own values, and then the earlier records', come first. */
export function joined(row: Row, additions: Addition[], leftOut: LeftOut): Row {
  const whole = { ...row };
  for (const { fields = {} } of additions)
    for (const [field, value] of Object.entries(fields)) {
      const held = whole[field];
      if (Array.isArray(held) && Array.isArray(value)) whole[field] = held.concat(value);
      else whole[field] ??= value;
      if (field === 'password_hash' && whole[field] !== value) leftOut('further passwords of one user');
    }
  if (Array.isArray(whole.totp) && whole.totp.splice(mostAuthenticators).length > 0)
    leftOut(`authenticator apps beyond ${mostAuthenticators}`);
  return whole;
}

/** The records of side files, by the id of their user. */
export class SideIndex {
  readonly #database = openScratch(
    'create table records (id text, record text, taken integer default 0); create index by_id on records (id)',
  );
  readonly #add = this.#database.prepare('insert into records (id, record) values (?, ?)');
  readonly #find = this.#database.prepare('select record from records where id = ? order by rowid');
  readonly #take = this.#database.prepare('update records set taken = 1 where id = ?');

  constructor() {
    // Nothing is ever committed, which spares a write for each record.
    this.#database.exec('begin');
  }

  add(id: string, record: SideRecord): void {
    this.#add.run(id, JSON.stringify(record));
  }

  take(id: string): SideRecord[] {
    const records = this.#recordsOf(id);
    if (records.length > 0) this.#take.run(id);
    return records;
  }

  /** Those that nobody has taken, user by user, in the order of the files. */
  *rest(): Generator<[id: string, records: SideRecord[]]> {
    const ids = this.#database.prepare(
      'select id from records where not taken group by id order by min(rowid)',
    );
    for (const { id } of ids.iterate()) yield [id as string, this.#recordsOf(id as string)];
  }

  [Symbol.dispose](): void {
    this.#database.close();
  }

  #recordsOf(id: string): SideRecord[] {
    return this.#find.all(id).map(({ record }) => JSON.parse(record as string) as SideRecord);
  }
}
