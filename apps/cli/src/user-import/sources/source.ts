import type { CsvLayout } from '../csv.js';
import type { Fields, Found } from '../fields.js';

export type Values = Record<string, unknown>;

/** A user in the import's own fields. The server checks it. */
export type Row = Record<string, unknown>;

/** One file of the command. It can be read any number of times, even if it is standard input. */
export interface InputFile {
  path: string;
  /** The first 32 kB of its text, or more. */
  start: string;
  /** The headings, or the keys of the first records. There are none if `records` cannot read its start. */
  keys: string[];
  /** The first records. */
  sample: Values[];
  /** Unpacked and decoded. `jsonValues` streams the values at a path of it. */
  text(): AsyncIterable<string>;
  /** As NDJSON, a JSON array or CSV with a header. */
  records(layout?: CsvLayout): AsyncIterable<Found>;
}

export interface FileKind {
  /** Completes "users.json is …", such as "Auth0's password file". */
  title: string;
  matches(file: InputFile): boolean;
  /** For a file that `InputFile.records` cannot read. One that holds no users gives none. */
  records?(file: InputFile): AsyncIterable<Found>;
  /** Only a side file has this: it holds no users, but adds to the one whose id a record names. */
  additionOf?(values: Values, reading: Reading): Addition;
  /** A record that cannot be read then stops the import, since somebody would lose their second factor. */
  holdsFactors?: boolean;
}

/** What a side file adds to a user. Without fields, the record is passed over. */
export interface Addition {
  id: string | undefined;
  fields?: Row;
  /** Counts only for a user whose own record has none. */
  address?: { email: string; email_verified: unknown };
}

export interface KnownFile extends InputFile {
  kind: FileKind;
}

/** Counts one thing that does not move, such as `phone factors`. */
export type LeftOut = (what: string) => void;

export interface SourceOptions {
  nobodyBlocked?: boolean;
  /** The path of a file with Firebase's hash parameters. */
  hashConfig?: string;
  /** For passkeys whose file does not name it. */
  rpId?: string;
  /** Which of the realms in Keycloak's export. */
  realm?: string;
}

export interface Reading extends SourceOptions {
  leftOut: LeftOut;
  warn: (text: string) => void;
  /** Reads the usual names of profile fields, and lists the columns that are not used. */
  fields: Fields;
}

/**
 * Gives nothing for a record that is no user. A row can end in the file of rejected rows, so it must hold
 * nothing of the record but what is imported.
 */
export type RowReader = (values: Values, file: KnownFile) => Row | undefined;

/** A system whose exports the import reads as they are. */
export interface Source {
  /** As `--from` takes it. */
  name: string;
  /** The first that matches a file counts. With `--from`, the last is taken for a file that none matches. */
  kinds: FileKind[];
  /** Runs before anything is sent, with all files of the command. It reads what rows depend on, and may refuse. */
  prepare(files: KnownFile[], reading: Reading): Promise<RowReader>;
}

/** Thrown by a `RowReader`, this rejects one record. */
export class UnreadableRecord extends Error {
  constructor(
    readonly field: string,
    reason: string,
  ) {
    super(reason);
  }
}
