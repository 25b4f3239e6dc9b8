import { warn } from '../output.js';
import { refuse } from '../route-command.js';
import { Fields, wasRejected } from './fields.js';
import type { Rejection } from './journal.js';
import type { Inputs } from './recognize.js';
import { joined, SideIndex, type Place, type SideRecord } from './side-index.js';
import { lostHash } from './sources/credentials.js';
import {
  UnreadableRecord,
  type KnownFile,
  type Reading,
  type Row,
  type RowReader,
  type SourceOptions,
  type Values,
} from './sources/source.js';
import { asText, recordsOf } from './sources/values.js';
import { count, type Tally } from './tally.js';

export interface RowEntry {
  place: Place;
  row: Row;
  /** It only adds to a user who exists. */
  supplement?: boolean;
  /** Why the row must not be sent. */
  problem?: { field: string | null; reason: string };
  /** Why the user's password is not in the row. */
  lostHash?: string;
}

export type Entry = RowEntry | Rejection;

export const nameOf = ({ email, external_user_id }: Row): string | undefined =>
  (asText(email) ?? asText(external_user_id))?.slice(0, 255);

/** Turns the files of one command into rows, each with what the side files hold for it. */
export class Entries {
  readonly fields = new Fields();
  /** What does not move. A resumed import reads every record again, and so counts it all. */
  readonly leftOut: Tally = [];
  readonly #pending: string[] = [];
  readonly #reading: Reading;
  #rowOf: RowReader = (values) => this.fields.rowOf(values);

  private constructor(
    private readonly inputs: Inputs,
    options: SourceOptions,
  ) {
    this.#reading = {
      ...options,
      fields: this.fields,
      leftOut: (what) => void this.#pending.push(what),
      warn: (text) => warn([text]),
    };
  }

  static async of(inputs: Inputs, options: SourceOptions): Promise<Entries> {
    const entries = new Entries(inputs, options);
    if (inputs.source) entries.#rowOf = await inputs.source.prepare(inputs.files, entries.#reading);
    entries.#countPending();
    return entries;
  }

  async *all(): AsyncGenerator<Entry> {
    const { side = [], users = [] } = Object.groupBy(this.inputs.files, ({ kind }) =>
      kind.additionOf ? 'side' : 'users',
    );
    using index = side.length > 0 ? new SideIndex() : undefined;
    // Factors come first, since a broken record among them must stop the import before it has begun.
    side.sort((a, b) => Number(b.kind.holdsFactors ?? false) - Number(a.kind.holdsFactors ?? false));
    if (index) for (const file of side) yield* this.#indexed(file, index);
    for (const file of users) yield* this.#usersIn(file, index);
    for (const [id, records] of index?.rest() ?? []) {
      const entry = this.#entryOf(this.#placeOf(records), { external_user_id: id }, records);
      const problem =
        users.length > 0
          ? { field: 'external_user_id', reason: 'No user in these files has this id.' }
          : undefined;
      if (records.some(({ fields }) => fields)) yield { ...entry, supplement: true, problem };
    }
  }

  async *#indexed(file: KnownFile, index: SideIndex): AsyncGenerator<Rejection> {
    for await (const record of recordsOf(file)) {
      const place = this.#placeIn(file, record.line);
      const addition = 'values' in record ? file.kind.additionOf?.(record.values, this.#reading) : undefined;
      const leftOut = this.#pending.splice(0);
      if (addition?.id !== undefined) {
        if (addition.fields ?? leftOut.length > 0) index.add(addition.id, { ...place, ...addition, leftOut });
        continue;
      }
      const reason = 'problem' in record ? record.problem : 'It names no user.';
      if (file.kind.holdsFactors)
        refuse(
          `Line ${record.line} of ${file.path} may hold somebody's second factor, so mend or remove it first. ${reason}`,
        );
      yield { ...place, field: null, reason };
    }
  }

  async *#usersIn(file: KnownFile, index: SideIndex | undefined): AsyncGenerator<Entry> {
    for await (const record of recordsOf(file)) {
      const place = this.#placeIn(file, record.line);
      if ('values' in record) {
        const entry = this.#userIn(file, place, record.values, index);
        if (entry) yield entry;
      } else {
        // A source's own text may hold its tokens.
        const text = this.inputs.source ? undefined : record.text;
        yield { ...place, field: null, reason: record.problem, ...{ text } };
      }
    }
  }

  #userIn(file: KnownFile, place: Place, values: Values, index: SideIndex | undefined): Entry | undefined {
    const take = (...ids: unknown[]): SideRecord[] =>
      ids.flatMap((id) => (typeof id === 'string' && index?.take(id)) || []);
    let row;
    try {
      row = this.#rowOf(values, file);
    } catch (error) {
      if (!(error instanceof UnreadableRecord)) throw error;
      this.#pending.length = 0;
      return { ...place, field: error.field, reason: error.message };
    }
    if (!row) {
      // What belongs to a deleted user goes with them.
      take(values.id);
      this.#countPending();
      return undefined;
    }
    const records = take(row.external_user_id, ...[row.former_ids].flat());
    const address = row.email ? undefined : records.find((each) => each.address)?.address;
    const entry = this.#entryOf(place, { ...row, ...address }, records);
    if (!wasRejected(values)) return entry;
    const reason =
      'A secret was withheld from this row. Import the export again, or remove "withheld" to do without it.';
    if (values.withheld)
      return {
        ...place,
        field: 'withheld',
        reason,
        ...row,
        ...{ supplement: values.supplement, withheld: values.withheld },
      };
    return { ...entry, supplement: values.supplement === true };
  }

  #entryOf(place: Place, own: Row, records: SideRecord[]): RowEntry {
    for (const { leftOut } of records) this.#pending.push(...leftOut);
    const row = records.length > 0 ? joined(own, records, this.#reading.leftOut) : own;
    const lost = this.#pending.find((what) => what.startsWith(lostHash));
    this.#countPending(nameOf(row));
    return { place, row, lostHash: lost };
  }

  #countPending(name?: string): void {
    for (const what of this.#pending.splice(0)) count(this.leftOut, what, name);
  }

  #placeIn({ path }: KnownFile, line: number): Place {
    return this.inputs.files.length > 1 ? { line, file: path } : { line };
  }

  #placeOf([first]: SideRecord[]): Place {
    return { line: first?.line ?? 0, file: first?.file };
  }
}
